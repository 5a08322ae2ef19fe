//! A plant with 5 states, 2 inputs and 3 outputs, against a loop on plain floats that shares no
//! code with the core's.

use covertlab_core::nalgebra::{DMatrix, DVector};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::{Tolerance, complete, start};

const A: [[f64; 5]; 5] = [
    [0.8, 0.3, 0.0, 0.0, 0.1],
    [-0.2, 0.7, 0.4, 0.0, 0.0],
    [0.0, -0.1, 0.5, 0.3, 0.0],
    [0.1, 0.0, 0.0, -0.4, 0.5],
    [0.0, 0.2, 0.0, -0.3, 0.6],
];
const B: [[f64; 2]; 5] = [[0.5, 0.0], [0.0, 0.1], [0.2, 0.4], [0.0, 0.0], [-0.1, 0.6]];
const C: [[f64; 5]; 3] =
    [[1.0, 0.0, 0.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.5, 0.0], [0.0, 0.3, 0.0, 0.0, 1.0]];
const K: [[f64; 3]; 2] = [[0.4, 0.1, 0.0], [0.0, 0.2, 0.3]];
const X0: [f64; 5] = [1.0, -0.5, 0.25, 0.0, 2.0];
const U0: [f64; 2] = [0.5, -0.25];
const PUSHES: [[f64; 2]; 3] = [[1.0, -2.0], [0.5, 1.5], [-1.0, 0.25]];
const LENGTH: usize = 9;
const COOLDOWN: usize = 5;
const TIMES: std::ops::RangeInclusive<i64> = -3..=14;

fn matrix<const COLUMNS: usize>(rows: &[[f64; COLUMNS]]) -> DMatrix<f64> {
    DMatrix::from_row_slice(rows.len(), COLUMNS, rows.as_flattened())
}

/// The pushes, a pause, and the least-norm inputs that bring their effect back to zero.
fn attack_inputs(a: &DMatrix<f64>, b: &DMatrix<f64>) -> Vec<DVector<f64>> {
    let mut inputs: Vec<_> = PUSHES.iter().map(|push| DVector::from_row_slice(push)).collect();
    inputs.resize(LENGTH, DVector::zeros(2));
    let left_over = inputs.iter().fold(DVector::zeros(5), |effect, input| a * effect + b * input);
    let mut reach = vec![b.clone()];
    while reach.len() < COOLDOWN {
        reach.insert(0, a * &reach[0]);
    }
    let gramian =
        reach.iter().fold(DMatrix::zeros(5, 5), |sum, block| sum + block * block.transpose());
    let multiplier = gramian.lu().solve(&left_over).unwrap();
    inputs.truncate(LENGTH - COOLDOWN);
    inputs.extend(reach.iter().map(|block| -block.transpose() * &multiplier));
    inputs
}

/// Under a perfect covert attack the controller sees the loop as it would have been without one.
fn expected_rows() -> Vec<Vec<f64>> {
    let (a, b, c, gain) = (matrix(&A), matrix(&B), matrix(&C), matrix(&K));
    let inputs = attack_inputs(&a, &b);
    let (mut x, mut untouched) = (DVector::from_row_slice(&X0), DVector::from_row_slice(&X0));
    let row = |k: i64| {
        let (y, yc) = (&c * &x, &c * &untouched);
        let uc = DVector::from_row_slice(&U0) - &gain * &yc;
        let push = usize::try_from(k).ok().and_then(|k| inputs.get(k));
        let u = push.map_or(uc.clone(), |push| &uc + push);
        let row =
            [&[k as f64], x.as_slice(), u.as_slice(), uc.as_slice(), y.as_slice(), yc.as_slice()]
                .concat();
        (x, untouched) = (&a * &x + &b * u, &a * &untouched + &b * uc);
        row
    };
    TIMES.map(row).collect()
}

fn agrees(model: &str, tolerance: Tolerance) {
    let (first, last) = TIMES.into_inner();
    let file = format!(
        r#"{{"plant": {{"A": {A:?}, "B": {B:?}, "C": {C:?}, "x0": {X0:?}}},
            "controller": {{"K": {K:?}, "u0": {U0:?}}},
            "time": {{"start": {first}, "end": {last}}},
            "attack": {{"kind": "covert", "model": "{model}", "inputs": {PUSHES:?}, "length": {LENGTH},
                        "cooldown": {{"kind": "active", "steps": {COOLDOWN}}}}}}}"#
    );
    let (steps, expected) = (complete(&mut start(&file, "{}")), expected_rows());
    assert_eq!(steps.len(), expected.len());
    for (step, row) in steps.iter().zip(&expected) {
        tolerance.check(step, row);
        assert!(!step.alarm);
    }
}

#[wasm_bindgen_test]
fn plaintext_model() {
    agrees("plaintext", Tolerance::PLAINTEXT_MODEL);
}

#[wasm_bindgen_test]
fn encrypted_model() {
    agrees("encrypted", Tolerance::ENCRYPTED_MODEL);
}
