//! Forgers, checksums, and what follows a failed check.

use serde_json::json;

use crate::harness::{covertlab, run_changed};
use crate::units::assert_follows;

#[test]
fn select_takes_the_papers_attack_through_verification() {
    let run = covertlab("run tank-select --seed 1 --format csv").csv();
    let run = assert_follows(run, "tank-covert", [1e-4; 2]);
    assert_eq!(run.column("verdict"), ["accepted"; 51]);
}

#[test]
fn recovery_keeps_the_tank_on_its_unattacked_course() {
    let run = covertlab("run tank-recover --format csv").csv();
    let run = assert_follows(run, "tank-nominal", [1e-6; 2]);
    assert_eq!(run.column("verdict")[20..30], ["recovered"; 10]);
}

#[test]
fn the_summary_names_the_forger_and_the_check() {
    covertlab("run tank-area --seed 1").says(&["area: two products", "Held "]);
    covertlab("run tank-checksum").says(&["REJECTED at k = 0 (1 secret checksum,"]);
}

#[test]
fn a_run_says_why_it_stopped() {
    let holding = |key: &str, value| json!({"checksums": 1, "on_rejection": "hold", key: value});
    for (verification, start, last, reason, words) in [
        (json!({"checksums": 1}), -2, 0, "rejection", "REJECTED"),
        (holding("hold_limit", 2), -2, 2, "hold_limit", "at most 2 steps"),
        (holding("pool", 2), -2, 1, "empty_pool", "used up"),
        (holding("pool", 2), 0, 0, "nothing_to_hold", "none to hold"),
    ] {
        let changes = json!({"verification": verification, "time": {"start": start}});
        run_changed(changes.clone(), "").says(&[words]);
        let report = run_changed(changes, "--format json").json();
        assert_eq!(report["summary"]["stop_reason"], reason);
        assert_eq!(report["summary"]["rejected_at"], last);
    }
}
