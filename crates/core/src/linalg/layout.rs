//! Equal blocks, side by side in the slots.

use alloc::{vec, vec::Vec};

/// `blocks` blocks of `stride` slots each. The stride is a power of two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) stride: usize,
    pub(crate) blocks: usize,
}

impl Layout {
    pub(crate) fn used(self) -> usize {
        self.stride * self.blocks
    }

    /// The slots of a vector with this layout, padding included.
    pub(crate) fn slots(self) -> usize {
        self.used().next_power_of_two()
    }

    pub(crate) fn block(self, slots: &[f64], index: usize) -> &[f64] {
        &slots[index * self.stride..][..self.stride]
    }

    /// `values` at the start of each of the `chosen` blocks, and zero everywhere else.
    pub(crate) fn spread(
        self,
        values: &[f64],
        chosen: impl IntoIterator<Item = usize>,
    ) -> Vec<f64> {
        let mut slots = vec![0.0; self.slots()];
        for block in chosen {
            slots[block * self.stride..][..values.len()].copy_from_slice(values);
        }
        slots
    }
}
