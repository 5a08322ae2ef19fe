//! Sixteen lanes on x86-64.
#![expect(unsafe_code, reason = "AVX-512 is detected at run time")]

use core::arch::x86_64::*;

use bytemuck::{Pod, Zeroable, cast, cast_slice, pod_read_unaligned};

use super::{Kernel, Lanes};

cpufeatures::new!(has_avx512, "avx512f");

/// Proof that the processor has AVX-512.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Detected(());

impl Detected {
    pub(super) fn detect() -> Option<Self> {
        has_avx512::get().then_some(Self(()))
    }

    pub(super) fn run(self, kernel: impl Kernel) {
        #[target_feature(enable = "avx512f")]
        fn with_avx512(kernel: impl Kernel) {
            kernel.run::<Avx512>();
        }
        // SAFETY: `self` exists, so AVX-512 was detected.
        unsafe { with_avx512(kernel) }
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
struct Avx512(__m512i);

/// Evaluates AVX-512 intrinsics that touch no memory.
macro_rules! avx512 {
    ($intrinsics:expr) => {
        // SAFETY: only `Detected::run` names `Avx512`, so its methods run only where there is
        // AVX-512.
        unsafe { $intrinsics }
    };
}

/// Lane `i` is lane `source(i)` of `a` followed by `b`.
#[inline(always)]
fn pick(a: __m512i, b: __m512i, source: impl Fn(usize) -> usize) -> Avx512 {
    let sources: [u32; 16] = core::array::from_fn(|i| source(i) as u32);
    Avx512(avx512!(_mm512_permutex2var_epi32(a, cast(sources), b)))
}

impl Lanes for Avx512 {
    const WIDTH: usize = 16;
    /// The even lanes, then the odd ones.
    type Wide = [__m512i; 2];

    #[inline(always)]
    fn splat(value: u32) -> Self {
        Self(avx512!(_mm512_set1_epi32(value as i32)))
    }
    #[inline(always)]
    fn load_repeated(values: &[u32]) -> Self {
        let bytes = cast_slice(values);
        match values.len() {
            1 => Self::splat(values[0]),
            2 => Self(avx512!(_mm512_set1_epi64(pod_read_unaligned(bytes)))),
            4 => Self(avx512!(_mm512_broadcast_i32x4(pod_read_unaligned(bytes)))),
            8 => Self(avx512!(_mm512_broadcast_i64x4(pod_read_unaligned(bytes)))),
            _ => Self::load(values),
        }
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(avx512!(_mm512_add_epi32(self.0, other.0)))
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(avx512!(_mm512_sub_epi32(self.0, other.0)))
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(avx512!(_mm512_min_epu32(self.0, other.0)))
    }
    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        Self(avx512!(_mm512_mullo_epi32(self.0, other.0)))
    }
    #[inline(always)]
    fn xor_rotate(self, other: Self, bits: u32) -> Self {
        Self(avx512!(_mm512_rolv_epi32(_mm512_xor_si512(self.0, other.0), Self::splat(bits).0)))
    }
    #[inline(always)]
    fn mul_wide(self, other: Self) -> Self::Wide {
        avx512!([
            _mm512_mul_epu32(self.0, other.0),
            _mm512_mul_epu32(_mm512_srli_epi64::<32>(self.0), _mm512_srli_epi64::<32>(other.0)),
        ])
    }
    #[inline(always)]
    fn splat_wide(value: u64) -> Self::Wide {
        [avx512!(_mm512_set1_epi64(value as i64)); 2]
    }
    #[inline(always)]
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        avx512!([_mm512_add_epi64(a[0], b[0]), _mm512_add_epi64(a[1], b[1])])
    }
    #[inline(always)]
    fn sub_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        avx512!([_mm512_sub_epi64(a[0], b[0]), _mm512_sub_epi64(a[1], b[1])])
    }
    #[inline(always)]
    fn low([even, odd]: Self::Wide) -> Self {
        pick(even, odd, |i| i / 2 * 2 + i % 2 * 16)
    }
    #[inline(always)]
    fn high([even, odd]: Self::Wide) -> Self {
        pick(even, odd, |i| i / 2 * 2 + i % 2 * 16 + 1)
    }
    #[inline(always)]
    fn zip(a: Self, b: Self) -> (Self, Self) {
        (pick(a.0, b.0, |i| i / 2 + i % 2 * 16), pick(a.0, b.0, |i| i / 2 + i % 2 * 16 + 8))
    }
    #[inline(always)]
    fn unzip(a: Self, b: Self) -> (Self, Self) {
        (pick(a.0, b.0, |i| 2 * i), pick(a.0, b.0, |i| 2 * i + 1))
    }
    #[inline(always)]
    fn reverse(self) -> Self {
        pick(self.0, self.0, |i| 15 - i)
    }
    #[inline(always)]
    fn permute(self, places: Self) -> Self {
        Self(avx512!(_mm512_permutexvar_epi32(places.0, self.0)))
    }
}
