//! The attacker who needs no key at all.

use super::{Attacker, Channel};
use crate::Monitor;
use crate::linalg::Result;

/// Records responses before `k = 0`, and then sends the last of them in place of the new ones.
pub(crate) struct Replay<V> {
    length: usize,
    recorded: Option<V>,
}

impl<V> Replay<V> {
    pub(crate) fn new(length: usize) -> Self {
        Self { length, recorded: None }
    }
}

impl<V: Clone> Attacker<V> for Replay<V> {
    fn intercept(
        &mut self,
        k: i64,
        channel: Channel,
        message: &V,
        _: &[usize],
        _: &mut dyn Monitor,
    ) -> Result<V> {
        if channel == Channel::Request || k >= self.length as i64 {
            return Ok(message.clone());
        }
        if k < 0 {
            self.recorded = Some(message.clone());
        }
        Ok(self.recorded.as_ref().unwrap_or(message).clone())
    }
}
