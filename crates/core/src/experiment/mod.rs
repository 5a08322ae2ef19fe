//! Experiments beside the loop: the detection table, the cost of verification, and benchmarks.

mod bias;
mod checksum_cost;
mod control_step;
mod malleability;
mod overhead;
mod slots;
mod table;

pub use bias::{BiasEffect, measure_bias};
pub use checksum_cost::{ChecksumCost, measure_checksum};
pub use control_step::ControlStep;
pub use malleability::{Malleated, malleate};
pub use overhead::{Overhead, StepCost, measure_overhead};
pub use slots::{SlotBench, SlotMove, SlotReport, SlotRow};
pub use table::{Cell, Row, Strategy, Table, TableReport, TableSettings};

pub use covertlab_ring::Work;
