//! Agreement with the trajectories in tests/fixtures, which were computed without encryption.

use crate::harness::{Csv, covertlab, fixture};

fn agrees(name: &str, preset: &str, first_alarm: Option<f64>) {
    let actual =
        covertlab(&format!("run {name}.json --preset {preset} --seed 1 --format csv")).csv();
    let expected = Csv::parse(&fixture(&format!("{name}.csv")));
    let (signals, flags) = actual.header.split_at(expected.header.len());
    assert_eq!(signals, expected.header);
    assert_eq!(flags, ["residual", "alarm", "verdict"]);
    assert_eq!(actual.column("k"), expected.column("k"));

    for column in signals {
        let tolerance = match (name.ends_with("encrypted"), column.contains('c')) {
            (false, _) => 1e-6,
            (true, true) => 1e-4,
            (true, false) => 5e-3,
        };
        for (actual, expected) in actual.numbers(column).iter().zip(expected.numbers(column)) {
            assert!((actual - expected).abs() <= tolerance, "{column}: {actual} for {expected}");
        }
    }
    let alarm = actual.column("alarm").iter().position(|alarm| *alarm == "1");
    assert_eq!(alarm.map(|row| actual.numbers("k")[row]), first_alarm);
    let verdict = if name == "tank-verified" { "accepted" } else { "" };
    assert!(actual.column("verdict").iter().all(|cell| *cell == verdict));
}

macro_rules! fixtures {
    ($($test:ident: $name:literal, $preset:literal, $first_alarm:expr;)*) => {$(
        #[test]
        fn $test() {
            agrees($name, $preset, $first_alarm);
        }
    )*};
}

fixtures! {
    nominal: "tank-nominal", "reduced", None;
    injection: "tank-injection", "reduced", Some(1.0);
    covert: "tank-covert", "reduced", None;
    covert_at_secure: "tank-covert", "secure", None;
    covert_at_full: "tank-covert", "full", None;
    covert_with_an_encrypted_model: "tank-covert-encrypted", "reduced", None;
    no_cooldown: "tank-no-cooldown", "reduced", Some(10.0);
    long_cooldown: "tank-long-cooldown", "reduced", None;
    passive_cooldown: "tank-passive-cooldown", "reduced", None;
    verified: "tank-verified", "reduced", None;
    verified_at_full: "tank-verified", "full", None;
    motor_with_pi_control: "motor-pi", "reduced", None;
}
