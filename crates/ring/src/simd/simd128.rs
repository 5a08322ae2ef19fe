//! Four lanes in WebAssembly.

use core::arch::wasm32::*;

use bytemuck::{Pod, Zeroable, cast_slice, pod_read_unaligned};

use super::{Kernel, Lanes};

pub(super) fn run(kernel: impl Kernel) {
    kernel.run::<Simd128>();
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
struct Simd128(v128);

impl Lanes for Simd128 {
    const WIDTH: usize = 4;
    /// Lanes 0 and 1, then lanes 2 and 3.
    type Wide = [v128; 2];

    #[inline(always)]
    fn splat(value: u32) -> Self {
        Self(u32x4_splat(value))
    }
    #[inline(always)]
    fn load_repeated(values: &[u32]) -> Self {
        match values.len() {
            1 => Self::splat(values[0]),
            2 => Self(u64x2_splat(pod_read_unaligned(cast_slice(values)))),
            _ => Self::load(values),
        }
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(u32x4_add(self.0, other.0))
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(u32x4_sub(self.0, other.0))
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(u32x4_min(self.0, other.0))
    }
    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        Self(u32x4_mul(self.0, other.0))
    }
    /// LLVM takes `extmul` apart whenever it can widen a factor early, in a load or outside a loop.
    /// What is left is a 64-bit product, which x86 and ARM must emulate. A volatile read keeps the
    /// instruction whole.
    #[inline(always)]
    #[expect(unsafe_code, reason = "there is no safe volatile read")]
    fn fetch(&self) -> Self {
        // SAFETY: a reference is valid and aligned.
        Self(unsafe { core::ptr::read_volatile(&self.0) })
    }
    #[inline(always)]
    fn xor_rotate(self, other: Self, bits: u32) -> Self {
        let x = v128_xor(self.0, other.0);
        Self(v128_or(u32x4_shl(x, bits), u32x4_shr(x, 32 - bits)))
    }
    #[inline(always)]
    fn mul_wide(self, other: Self) -> Self::Wide {
        [u64x2_extmul_low_u32x4(self.0, other.0), u64x2_extmul_high_u32x4(self.0, other.0)]
    }
    #[inline(always)]
    fn splat_wide(value: u64) -> Self::Wide {
        [u64x2_splat(value); 2]
    }
    #[inline(always)]
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        [u64x2_add(a[0], b[0]), u64x2_add(a[1], b[1])]
    }
    #[inline(always)]
    fn sub_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        [u64x2_sub(a[0], b[0]), u64x2_sub(a[1], b[1])]
    }
    #[inline(always)]
    fn low([a, b]: Self::Wide) -> Self {
        Self(u32x4_shuffle::<0, 2, 4, 6>(a, b))
    }
    #[inline(always)]
    fn high([a, b]: Self::Wide) -> Self {
        Self(u32x4_shuffle::<1, 3, 5, 7>(a, b))
    }
    #[inline(always)]
    fn zip(a: Self, b: Self) -> (Self, Self) {
        (Self(u32x4_shuffle::<0, 4, 1, 5>(a.0, b.0)), Self(u32x4_shuffle::<2, 6, 3, 7>(a.0, b.0)))
    }
    #[inline(always)]
    fn unzip(a: Self, b: Self) -> (Self, Self) {
        (Self::low([a.0, b.0]), Self::high([a.0, b.0]))
    }
    #[inline(always)]
    fn reverse(self) -> Self {
        Self(u32x4_shuffle::<3, 2, 1, 0>(self.0, self.0))
    }
    #[inline(always)]
    fn permute(self, order: Self) -> Self {
        Self(u8x16_swizzle(self.0, order.0))
    }
    /// The instruction moves bytes, so each place becomes the places of its four bytes.
    #[inline(always)]
    fn order(self) -> Self {
        let places = Self(v128_and(self.0, u32x4_splat(3)));
        places.mul_low(Self::splat(0x0404_0404)).add(Self::splat(0x0302_0100))
    }
}
