//! Running a program, one output at a time.

use alloc::vec::Vec;
use core::ops::Index;

use super::program::Instruction;
use super::{Operation, Program};
use crate::Progress;
use crate::linalg::{Result, SlotArithmetic};

/// A program that is under way, with the registers that are still wanted.
pub(crate) struct Execution<A: SlotArithmetic> {
    instructions: Vec<Instruction>,
    next: usize,
    vectors: Registers<A::Vector>,
    hoisted: Registers<A::Hoisted>,
}

/// One place for each instruction's result, which is empty before it and after its last use.
struct Registers<T>(Vec<Option<T>>);

impl<T> Registers<T> {
    fn empty(count: usize) -> Self {
        Self((0..count).map(|_| None).collect())
    }

    fn set(&mut self, register: usize, value: Option<T>) {
        self.0[register] = value;
    }
}

impl<T> Index<usize> for Registers<T> {
    type Output = T;

    fn index(&self, register: usize) -> &T {
        self.0[register].as_ref().unwrap_or_else(|| unreachable!("read after its last use"))
    }
}

impl<A: SlotArithmetic> Execution<A> {
    /// Passes each input, with its level, through `encrypt`. No readable copy is kept.
    pub(crate) fn start(
        program: Program,
        mut encrypt: impl FnMut(&[f64], usize) -> Result<A::Vector>,
    ) -> Result<Self> {
        let mut instructions = program.instructions;
        let mut vectors = Registers::empty(instructions.len());
        for (register, instruction) in instructions.iter_mut().enumerate() {
            if let Operation::Input(values) = &mut instruction.node.operation {
                vectors.set(register, Some(encrypt(&core::mem::take(values), instruction.level)?));
            }
        }
        Ok(Self { hoisted: Registers::empty(instructions.len()), instructions, next: 0, vectors })
    }

    /// Runs up to the next output, if there is one. `observe` sees each result as it is made.
    pub(crate) fn next_output(
        &mut self,
        slots: &A,
        mut observe: impl FnMut(&mut A::Vector, Progress),
    ) -> Result<Option<A::Vector>> {
        let is_output = |i: &Instruction| matches!(i.node.operation, Operation::Output(_));
        let Some(count) = self.instructions[self.next..].iter().position(is_output) else {
            return Ok(None);
        };
        let output = self.next + count;
        let total: f64 =
            self.instructions[self.next..=output].iter().map(Instruction::effort).sum();
        let (mut done, mut result) = (0.0, None);
        for register in self.next..=output {
            let instruction = &self.instructions[register];
            done += instruction.effort();
            match instruction.node.operation {
                Operation::Input(_) => {}
                Operation::Hoist => {
                    let vector = &self.vectors[instruction.node.operands[0]];
                    self.hoisted.set(register, Some(slots.hoist(vector)));
                }
                _ => {
                    let mut vector = self.evaluate(slots, instruction)?;
                    observe(&mut vector, instruction.progress(done / total));
                    result = Some(vector.clone()).filter(|_| register == output);
                    self.vectors.set(register, Some(vector));
                }
            }
            for &register in &instruction.frees {
                self.vectors.set(register, None);
                self.hoisted.set(register, None);
            }
        }
        self.next = output + 1;
        Ok(result)
    }

    fn evaluate(&self, slots: &A, instruction: &Instruction) -> Result<A::Vector> {
        let operands = &instruction.node.operands;
        let vector = |index: usize| &self.vectors[operands[index]];
        let hoisted = |index: usize| &self.hoisted[operands[index]];
        match &instruction.node.operation {
            Operation::Add => slots.add(vector(0), vector(1)),
            Operation::AddPlain(values) => slots.add_plain(vector(0), values),
            Operation::Scale(factor) => slots.scale(vector(0), *factor),
            Operation::Rotate(step) => slots.rotate(hoisted(0), *step),
            Operation::PlainDot(values) => {
                let terms = values.iter().enumerate().map(|(i, values)| (vector(i), &values[..]));
                slots.plain_dot_at(&terms.collect::<Vec<_>>(), instruction.level)
            }
            Operation::RotatedDot(steps) => {
                let term = |(i, &step)| (vector(2 * i), hoisted(2 * i + 1), step);
                slots.rotated_dot(&steps.iter().enumerate().map(term).collect::<Vec<_>>())
            }
            _ => slots.lower(vector(0), instruction.level),
        }
    }
}

impl Instruction {
    fn progress(&self, fraction: f64) -> Progress {
        let label = self.node.label;
        Progress {
            stage: label.stage,
            fraction,
            iteration: label.iteration,
            levels_left: Some(self.level),
        }
    }
}
