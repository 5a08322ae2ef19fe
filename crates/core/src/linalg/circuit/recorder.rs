//! Slot arithmetic that only takes notes.

use alloc::{vec, vec::Vec};
use core::cell::{Cell, RefCell};

use super::{Label, Node, Operation};
use crate::Stage;
use crate::linalg::{Result, SlotArithmetic};

/// Stands for a vector that has yet to be computed; its values cannot be read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wire(usize);

pub(crate) struct Recorder {
    pub(super) nodes: RefCell<Vec<Node>>,
    label: Cell<Label>,
}

impl Recorder {
    pub(crate) fn new() -> Self {
        let label = Label { stage: Stage::Signals, iteration: None };
        Self { nodes: RefCell::default(), label: Cell::new(label) }
    }

    /// Labels the operations from here on.
    pub(crate) fn begin(&self, stage: Stage, iteration: Option<usize>) {
        self.label.set(Label { stage, iteration });
    }

    /// All inputs come before the first operation.
    pub(crate) fn input(&self, values: &[f64]) -> Wire {
        self.record(Operation::Input(values.to_vec()), vec![])
    }

    pub(crate) fn output(&self, wire: Wire, level: usize) {
        self.record(Operation::Output(level), vec![wire.0]);
    }

    fn record(&self, operation: Operation, operands: Vec<usize>) -> Wire {
        let mut nodes = self.nodes.borrow_mut();
        nodes.push(Node { operation, operands, label: self.label.get() });
        Wire(nodes.len() - 1)
    }
}

impl SlotArithmetic for Recorder {
    type Vector = Wire;
    type Hoisted = Wire;

    fn add(&self, a: &Wire, b: &Wire) -> Result<Wire> {
        Ok(self.record(Operation::Add, vec![a.0, b.0]))
    }

    fn add_plain(&self, a: &Wire, values: &[f64]) -> Result<Wire> {
        Ok(self.record(Operation::AddPlain(values.to_vec()), vec![a.0]))
    }

    fn scale(&self, a: &Wire, factor: f64) -> Result<Wire> {
        Ok(self.record(Operation::Scale(factor), vec![a.0]))
    }

    fn hoist(&self, a: &Wire) -> Wire {
        self.record(Operation::Hoist, vec![a.0])
    }

    fn rotate(&self, a: &Wire, step: isize) -> Result<Wire> {
        Ok(self.record(Operation::Rotate(step), vec![a.0]))
    }

    fn plain_dot(&self, terms: &[(&Wire, &[f64])]) -> Result<Wire> {
        let (operands, values) = terms.iter().map(|(a, values)| (a.0, values.to_vec())).unzip();
        Ok(self.record(Operation::PlainDot(values), operands))
    }

    fn rotated_dot(&self, terms: &[(&Wire, &Wire, isize)]) -> Result<Wire> {
        let steps = terms.iter().map(|&(.., step)| step).collect();
        let operands = terms.iter().flat_map(|(weight, vector, _)| [weight.0, vector.0]).collect();
        Ok(self.record(Operation::RotatedDot(steps), operands))
    }
}
