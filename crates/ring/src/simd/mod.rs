//! The few vector instructions that the kernels need, on AVX-512, AVX2, NEON, SIMD128 and `u32`.
//!
//! A kernel is written once, over [`Lanes`]. The vector types are private to this module, so one
//! can exist only inside [`Backend::run`], after the processor was found to support it.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(test)]
mod tests;

/// The most lanes that any backend has.
pub(super) const MAX_WIDTH: usize = 16;

/// `WIDTH` unsigned 32-bit integers. All arithmetic wraps.
pub(super) trait Lanes: bytemuck::Pod {
    const WIDTH: usize;
    /// As many 64-bit integers, in whichever order suits the processor.
    type Wide: Copy;

    fn splat(value: u32) -> Self;
    /// Repeats `values`, whose length is a power of two up to `WIDTH`.
    fn load_repeated(values: &[u32]) -> Self;

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn mul_low(self, other: Self) -> Self;
    /// `self ^ other`, with its bits rotated to the left.
    fn xor_rotate(self, other: Self, bits: u32) -> Self;

    fn mul_wide(self, other: Self) -> Self::Wide;
    fn splat_wide(value: u64) -> Self::Wide;
    fn add_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide;
    fn sub_wide(a: Self::Wide, b: Self::Wide) -> Self::Wide;
    fn low(wide: Self::Wide) -> Self;
    fn high(wide: Self::Wide) -> Self;

    /// `a0 b0 a1 b1 ...`, over two vectors.
    fn zip(a: Self, b: Self) -> (Self, Self);
    /// Undoes [`Lanes::zip`].
    fn unzip(a: Self, b: Self) -> (Self, Self);
    fn reverse(self) -> Self;
    /// Lane `i` is lane `places[i] % WIDTH`, given the [`order`](Self::order) of those places.
    fn permute(self, order: Self) -> Self;

    /// These places in the form that the processor's permutation takes.
    #[inline(always)]
    fn order(self) -> Self {
        self
    }

    #[inline(always)]
    fn load(values: &[u32]) -> Self {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&values[..Self::WIDTH]))
    }

    #[inline(always)]
    fn store(self, values: &mut [u32]) {
        values[..Self::WIDTH].copy_from_slice(bytemuck::cast_slice(&[self]));
    }

    /// The same value. Factors of a wide product that lie in memory, or are the same in every round
    /// of a loop, must be read through this; the SIMD128 backend says why.
    #[inline(always)]
    fn fetch(&self) -> Self {
        *self
    }

    #[inline(always)]
    fn mul_high(self, other: Self) -> Self {
        Self::high(self.mul_wide(other))
    }
}

/// A loop over limbs. `run` and all that it calls must be `#[inline(always)]`, or they are
/// compiled without the vector instructions.
pub(super) trait Kernel {
    fn run<L: Lanes>(self);
}

/// Which instructions the kernels use.
#[derive(Clone, Copy, Debug)]
pub(super) enum Backend {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Detected),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Detected),
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon,
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128,
}

impl Backend {
    /// The fastest that this processor has.
    pub(super) fn detect() -> Self {
        Self::vectorised().next().unwrap_or(Self::Portable)
    }

    /// This processor's vector backends, the widest first.
    fn vectorised() -> impl Iterator<Item = Self> {
        let available: [Option<Self>; _] = [
            #[cfg(target_arch = "x86_64")]
            avx512::Detected::detect().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            avx2::Detected::detect().map(Self::Avx2),
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            Some(Self::Neon),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Some(Self::Simd128),
        ];
        available.into_iter().flatten()
    }

    pub(super) fn run(self, kernel: impl Kernel) {
        match self {
            // A browser has no other choice, and need not load the portable kernels.
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            _ if !cfg!(test) => simd128::run(kernel),
            Self::Portable => kernel.run::<u32>(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(detected) => detected.run(kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(detected) => detected.run(kernel),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Self::Neon => neon::run(kernel),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Self::Simd128 => simd128::run(kernel),
        }
    }
}
