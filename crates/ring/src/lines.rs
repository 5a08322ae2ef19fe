//! Residues in aligned runs, which vectors are loaded from.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use bytemuck::{Pod, Zeroable};
use zeroize::DefaultIsZeroes;

use crate::simd::Lanes;

/// Residues in a [`Line`].
pub(crate) const LINE: usize = 16;

/// One cache line of residues, so that no vector load straddles two.
#[derive(Clone, Copy, Default, PartialEq, Pod, Zeroable)]
#[repr(C, align(64))]
pub(crate) struct Line(pub(crate) [u32; LINE]);

impl Line {
    #[inline(always)]
    pub(crate) fn vector<L: Lanes>(&self, index: usize) -> L {
        bytemuck::cast_slice::<Self, L>(core::slice::from_ref(self))[index].fetch()
    }
}

impl DefaultIsZeroes for Line {}

/// Lines that find their own alignment in a buffer of words. An aligned allocation would ask for
/// more than it keeps, so wasm's allocator could not fit a limb into the gap that another has left.
pub(crate) struct Lines(Vec<u32>);

impl Lines {
    /// Room for `count` lines. It must not be outgrown, as the buffer would move.
    pub(crate) fn with_capacity(count: usize) -> Self {
        let mut words = Vec::<u32>::with_capacity((count + 1) * LINE);
        words.resize(words.as_ptr().align_offset(align_of::<Line>()), 0);
        Self(words)
    }

    pub(crate) fn zero(count: usize) -> Self {
        let Self(mut words) = Self::with_capacity(count);
        words.resize(words.len() + count * LINE, 0);
        Self(words)
    }

    #[inline(always)]
    pub(crate) fn extend(&mut self, lines: &[Line]) {
        self.0.extend_from_slice(bytemuck::cast_slice(lines));
    }
}

impl Deref for Lines {
    type Target = [Line];

    fn deref(&self) -> &[Line] {
        bytemuck::pod_align_to(&self.0).1
    }
}

impl DerefMut for Lines {
    fn deref_mut(&mut self) -> &mut [Line] {
        bytemuck::pod_align_to_mut(&mut self.0).1
    }
}

impl From<&[Line]> for Lines {
    fn from(lines: &[Line]) -> Self {
        let mut copy = Self::with_capacity(lines.len());
        copy.extend(lines);
        copy
    }
}

impl Clone for Lines {
    fn clone(&self) -> Self {
        Self::from(&**self)
    }
}

impl PartialEq for Lines {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}
