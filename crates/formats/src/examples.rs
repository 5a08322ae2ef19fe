//! The built-in scenarios.

use crate::{Result, ScenarioFile, choose};

/// A built-in scenario.
#[derive(Clone, Copy, Debug)]
pub struct Example {
    /// What the command line and the page's links call it.
    pub id: &'static str,
    /// What it shows, in a few words.
    pub title: &'static str,
    /// Whether it is the main example of its plant, not a variation on the paper's tank.
    pub featured: bool,
    /// Its file.
    pub json: &'static str,
}

macro_rules! example {
    ($id:literal, $featured:literal, $title:literal) => {
        Example {
            id: $id,
            title: $title,
            featured: $featured,
            json: include_str!(concat!("../examples/", $id, ".json")),
        }
    };
}

/// Those in units that keep the numbers near 1, the featured ones first. [`all`] lists every one.
pub const ALL: [Example; 12] = [
    example!("tank-covert", true, "The paper's quadruple tank"),
    example!("motor-pi", true, "DC motor with PI control"),
    example!("pendulum", true, "Inverted pendulum with an observer"),
    example!("tank-non-minimum-phase", true, "Non-minimum-phase tank"),
    example!("tank-nominal", false, "Tank without an attack"),
    example!("tank-injection", false, "Tank under plain injection"),
    example!("tank-no-cooldown", false, "Covert attack without a cooldown"),
    example!("tank-passive-cooldown", false, "Covert attack with a passive cooldown"),
    example!("tank-long-cooldown", false, "Covert attack with a long cooldown"),
    example!("tank-covert-encrypted", false, "Covert attack with an encrypted model"),
    example!("tank-verified", false, "Verification without an attack"),
    example!("tank-caught", false, "Covert attack against verification"),
];

const BEYOND_THE_PAPER: &[Example] = &[
    example!("servo-si", true, "Position servo in SI units"),
    example!("tank-learned", false, "An attacker that learns its model from the traffic"),
    example!("tank-area", false, "A forger on minimal requests, against verification"),
    example!("tank-select", false, "A forger on deep requests, against verification"),
    example!("tank-checksum", false, "Covert attack against a secret checksum"),
    example!("tank-recover", false, "Recovering the input under attack"),
    example!("real-tank-overflows", false, "A real tank spills, unseen"),
    example!("real-tank-saturates", false, "Real pumps give the cooldown away"),
    example!("real-tank-gentle", false, "A cooldown that real pumps can follow"),
    example!("tank-noisy", false, "Covert attack with noise and a Kalman detector"),
];

/// Every example, the featured ones first.
pub fn all() -> impl Iterator<Item = Example> {
    let all = || ALL.iter().chain(BEYOND_THE_PAPER).copied();
    all().filter(|example| example.featured).chain(all().filter(|example| !example.featured))
}

/// The example called `id`. `tank` is short for `tank-covert`.
pub fn find(id: &str) -> Result<ScenarioFile> {
    let id = if id.eq_ignore_ascii_case("tank") { ALL[0].id } else { id };
    let all: Vec<_> = all().collect();
    ScenarioFile::read(choose("example", id, &all, |example| example.id)?.json.as_bytes())
}
