//! Where things stand in a message. This is public, so every attacker knows it.

use alloc::vec::Vec;

use crate::control::Law;
use crate::linalg::Layout;

/// The two directions of the network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Channel {
    /// Towards the controller. A block is `[y; xc; u0]`, padded with zeros.
    Request,
    /// Towards the plant. A block is `[u_c; next xc]`, padded with zeros.
    Response,
}

/// The slots of a message: equal blocks, side by side.
///
/// The detection table packs many independent loops into one ciphertext, as *lanes*. Block `b` of
/// lane `l` stands at *place* `b * lanes + l`. The slots repeat, and blocks of zeros fill them up
/// to a power of two.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MessageLayout {
    /// Slots in a block: a power of two.
    pub block_size: usize,
    /// Blocks in each lane: `lambda`, or 1 without challenges.
    pub blocks: usize,
    /// 1 in a simulation.
    pub lanes: usize,
    /// Entries of `u`.
    pub inputs: usize,
    /// Entries of `y`.
    pub outputs: usize,
    /// Entries of a request that vary: those of `y` and `xc`.
    pub signals: usize,
    /// A request holds each entry divided by its unit here, which is a power of two.
    pub request_units: Vec<f64>,
    /// The same for a response.
    pub response_units: Vec<f64>,
}

impl MessageLayout {
    pub(crate) fn new(law: &Law, blocks: usize) -> Self {
        Self {
            block_size: law.stride(),
            blocks,
            lanes: 1,
            inputs: law.inputs(),
            outputs: law.outputs(),
            signals: law.signals(),
            request_units: law.request_units.as_slice().into(),
            response_units: law.response_units.as_slice().into(),
        }
    }

    /// With as many lanes as `slots` hold.
    pub(crate) fn filling(self, slots: usize) -> Self {
        Self { lanes: slots / self.packing().slots(), ..self }
    }

    /// The rotation that moves each block onto the one before it in its lane.
    pub fn block_step(&self) -> isize {
        (self.lanes * self.block_size) as isize
    }

    /// Slots that add `values`, in the scenario's units, to the first entries of the block at each
    /// of `places`, and nothing elsewhere.
    ///
    /// # Panics
    ///
    /// If a place is not in the message.
    pub fn spread(&self, channel: Channel, values: &[f64], places: &[usize]) -> Vec<f64> {
        self.packing().spread(&self.scaled(channel, values), places.iter().copied())
    }

    /// `values` as the first entries of a block.
    pub(crate) fn scaled(&self, channel: Channel, values: &[f64]) -> Vec<f64> {
        let units = match channel {
            Channel::Request => &self.request_units,
            Channel::Response => &self.response_units,
        };
        values.iter().zip(units).map(|(value, unit)| value / unit).collect()
    }

    pub(crate) fn every_place(&self) -> Vec<usize> {
        (0..self.blocks * self.lanes).collect()
    }

    pub(crate) fn packing(&self) -> Layout {
        Layout { stride: self.block_size, blocks: self.blocks * self.lanes }
    }

    /// One message from those of the lanes. Spare lanes repeat them, since an attacker who
    /// computes on the blocks counts on finding real ones.
    pub(crate) fn interleave(&self, messages: &[Vec<f64>]) -> Vec<f64> {
        let mut slots = Vec::with_capacity(self.packing().used());
        for block in 0..self.blocks {
            for message in messages.iter().cycle().take(self.lanes) {
                slots.extend_from_slice(self.packing().block(message, block));
            }
        }
        slots
    }

    /// The message of one lane.
    pub(crate) fn lane(&self, slots: &[f64], lane: usize) -> Vec<f64> {
        let block = |block| self.packing().block(slots, self.place(lane, block));
        Vec::from_iter((0..self.blocks).map(block)).concat()
    }

    pub(crate) fn place(&self, lane: usize, block: usize) -> usize {
        block * self.lanes + lane
    }
}
