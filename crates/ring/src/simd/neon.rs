//! Four lanes on 64-bit ARM.
#![expect(unsafe_code, reason = "intrinsics are unsafe even where the target has their feature")]

use core::arch::aarch64::*;

use bytemuck::{Pod, Zeroable, cast_slice, pod_read_unaligned};

use super::{Kernel, Lanes};

pub(super) fn run(kernel: impl Kernel) {
    kernel.run::<Neon>();
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
struct Neon(uint32x4_t);

/// Evaluates NEON intrinsics that touch no memory.
macro_rules! neon {
    ($intrinsics:expr) => {
        // SAFETY: this module is compiled only for targets that always have NEON.
        unsafe { $intrinsics }
    };
}

impl Lanes for Neon {
    const WIDTH: usize = 4;
    /// Lanes 0 and 1, then lanes 2 and 3.
    type Wide = [uint64x2_t; 2];

    #[inline(always)]
    fn splat(value: u32) -> Self {
        Self(neon!(vdupq_n_u32(value)))
    }
    #[inline(always)]
    fn load_repeated(values: &[u32]) -> Self {
        match values.len() {
            1 => Self::splat(values[0]),
            2 => bytemuck::cast(Self::splat_wide(pod_read_unaligned(cast_slice(values)))[0]),
            _ => Self::load(values),
        }
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(neon!(vaddq_u32(self.0, other.0)))
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(neon!(vsubq_u32(self.0, other.0)))
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(neon!(vminq_u32(self.0, other.0)))
    }
    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        Self(neon!(vmulq_u32(self.0, other.0)))
    }
    #[inline(always)]
    fn xor_rotate(self, other: Self, bits: u32) -> Self {
        neon!({
            let x = veorq_u32(self.0, other.0);
            // A negative count shifts to the right.
            let (left, right) = (vdupq_n_s32(bits as i32), vdupq_n_s32(bits as i32 - 32));
            Self(vorrq_u32(vshlq_u32(x, left), vshlq_u32(x, right)))
        })
    }
    #[inline(always)]
    fn mul_wide(self, other: Self) -> Self::Wide {
        neon!([
            vmull_u32(vget_low_u32(self.0), vget_low_u32(other.0)),
            vmull_high_u32(self.0, other.0),
        ])
    }
    #[inline(always)]
    fn splat_wide(value: u64) -> Self::Wide {
        [neon!(vdupq_n_u64(value)); 2]
    }
    #[inline(always)]
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        neon!([vaddq_u64(a[0], b[0]), vaddq_u64(a[1], b[1])])
    }
    #[inline(always)]
    fn sub_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        neon!([vsubq_u64(a[0], b[0]), vsubq_u64(a[1], b[1])])
    }
    #[inline(always)]
    fn low([a, b]: Self::Wide) -> Self {
        Self::unzip(bytemuck::cast(a), bytemuck::cast(b)).0
    }
    #[inline(always)]
    fn high([a, b]: Self::Wide) -> Self {
        Self::unzip(bytemuck::cast(a), bytemuck::cast(b)).1
    }
    #[inline(always)]
    fn zip(a: Self, b: Self) -> (Self, Self) {
        neon!((Self(vzip1q_u32(a.0, b.0)), Self(vzip2q_u32(a.0, b.0))))
    }
    #[inline(always)]
    fn unzip(a: Self, b: Self) -> (Self, Self) {
        neon!((Self(vuzp1q_u32(a.0, b.0)), Self(vuzp2q_u32(a.0, b.0))))
    }
    #[inline(always)]
    fn reverse(self) -> Self {
        neon!({
            let swapped_in_pairs = vrev64q_u32(self.0);
            Self(vextq_u32::<2>(swapped_in_pairs, swapped_in_pairs))
        })
    }
    #[inline(always)]
    fn permute(self, order: Self) -> Self {
        bytemuck::cast(neon!(vqtbl1q_u8(bytemuck::cast(self), bytemuck::cast(order))))
    }
    /// The instruction moves bytes, so each place becomes the places of its four bytes.
    #[inline(always)]
    fn order(self) -> Self {
        let places = Self(neon!(vandq_u32(self.0, vdupq_n_u32(3))));
        places.mul_low(Self::splat(0x0404_0404)).add(Self::splat(0x0302_0100))
    }
}
