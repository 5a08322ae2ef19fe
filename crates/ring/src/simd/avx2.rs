//! Eight lanes on x86-64.
#![expect(unsafe_code, reason = "AVX2 is detected at run time")]

use core::arch::x86_64::*;

use bytemuck::{Pod, Zeroable, cast_slice, pod_read_unaligned};

use super::{Kernel, Lanes};

cpufeatures::new!(has_avx2, "avx2");

/// Proof that the processor has AVX2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Detected(());

impl Detected {
    pub(super) fn detect() -> Option<Self> {
        has_avx2::get().then_some(Self(()))
    }

    pub(super) fn run(self, kernel: impl Kernel) {
        #[target_feature(enable = "avx2")]
        fn with_avx2(kernel: impl Kernel) {
            kernel.run::<Avx2>();
        }
        // SAFETY: `self` exists, so AVX2 was detected.
        unsafe { with_avx2(kernel) }
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
struct Avx2(__m256i);

/// Evaluates AVX2 intrinsics that touch no memory.
macro_rules! avx2 {
    ($intrinsics:expr) => {
        // SAFETY: only `Detected::run` names `Avx2`, so its methods run only where there is AVX2.
        unsafe { $intrinsics }
    };
}

/// Picks the odd lanes from the second operand of a blend.
const ODD: i32 = 0b1010_1010;

impl Lanes for Avx2 {
    const WIDTH: usize = 8;
    /// The even lanes, then the odd ones.
    type Wide = [__m256i; 2];

    #[inline(always)]
    fn splat(value: u32) -> Self {
        Self(avx2!(_mm256_set1_epi32(value as i32)))
    }
    #[inline(always)]
    fn load_repeated(values: &[u32]) -> Self {
        let bytes = cast_slice(values);
        match values.len() {
            1 => Self::splat(values[0]),
            2 => Self(avx2!(_mm256_set1_epi64x(pod_read_unaligned(bytes)))),
            4 => Self(avx2!(_mm256_broadcastsi128_si256(pod_read_unaligned(bytes)))),
            _ => Self::load(values),
        }
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(avx2!(_mm256_add_epi32(self.0, other.0)))
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(avx2!(_mm256_sub_epi32(self.0, other.0)))
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(avx2!(_mm256_min_epu32(self.0, other.0)))
    }
    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        Self(avx2!(_mm256_mullo_epi32(self.0, other.0)))
    }
    #[inline(always)]
    fn xor_rotate(self, other: Self, bits: u32) -> Self {
        avx2!({
            let x = _mm256_xor_si256(self.0, other.0);
            let (left, right) = (Self::splat(bits).0, Self::splat(32 - bits).0);
            Self(_mm256_or_si256(_mm256_sllv_epi32(x, left), _mm256_srlv_epi32(x, right)))
        })
    }
    #[inline(always)]
    fn mul_wide(self, other: Self) -> Self::Wide {
        avx2!([
            _mm256_mul_epu32(self.0, other.0),
            _mm256_mul_epu32(_mm256_srli_epi64::<32>(self.0), _mm256_srli_epi64::<32>(other.0)),
        ])
    }
    #[inline(always)]
    fn splat_wide(value: u64) -> Self::Wide {
        [avx2!(_mm256_set1_epi64x(value as i64)); 2]
    }
    #[inline(always)]
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        avx2!([_mm256_add_epi64(a[0], b[0]), _mm256_add_epi64(a[1], b[1])])
    }
    #[inline(always)]
    fn sub_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide {
        avx2!([_mm256_sub_epi64(a[0], b[0]), _mm256_sub_epi64(a[1], b[1])])
    }
    #[inline(always)]
    fn low([even, odd]: Self::Wide) -> Self {
        Self(avx2!(_mm256_blend_epi32::<ODD>(even, _mm256_slli_epi64::<32>(odd))))
    }
    #[inline(always)]
    fn high([even, odd]: Self::Wide) -> Self {
        Self(avx2!(_mm256_blend_epi32::<ODD>(_mm256_srli_epi64::<32>(even), odd)))
    }
    #[inline(always)]
    fn zip(a: Self, b: Self) -> (Self, Self) {
        avx2!({
            let (low, high) = (_mm256_unpacklo_epi32(a.0, b.0), _mm256_unpackhi_epi32(a.0, b.0));
            (
                Self(_mm256_permute2x128_si256::<0x20>(low, high)),
                Self(_mm256_permute2x128_si256::<0x31>(low, high)),
            )
        })
    }
    #[inline(always)]
    fn unzip(a: Self, b: Self) -> (Self, Self) {
        avx2!({
            let low = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x20>(a.0, b.0));
            let high = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x31>(a.0, b.0));
            (
                Self(_mm256_castps_si256(_mm256_shuffle_ps::<0b10_00_10_00>(low, high))),
                Self(_mm256_castps_si256(_mm256_shuffle_ps::<0b11_01_11_01>(low, high))),
            )
        })
    }
    #[inline(always)]
    fn reverse(self) -> Self {
        Self(avx2!(_mm256_permutevar8x32_epi32(self.0, _mm256_setr_epi32(7, 6, 5, 4, 3, 2, 1, 0))))
    }
    #[inline(always)]
    fn permute(self, places: Self) -> Self {
        Self(avx2!(_mm256_permutevar8x32_epi32(self.0, places.0)))
    }
}
