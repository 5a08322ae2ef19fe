//! One lane: the fallback, and the oracle that the other backends are tested against.

use super::Lanes;

impl Lanes for u32 {
    const WIDTH: usize = 1;
    type Wide = u64;

    fn splat(value: u32) -> Self {
        value
    }
    fn load(values: &[u32]) -> Self {
        values[0]
    }
    fn load_repeated(values: &[u32]) -> Self {
        values[0]
    }
    fn store(self, values: &mut [u32]) {
        values[0] = self;
    }
    fn add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    fn sub(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }
    fn min(self, other: Self) -> Self {
        Ord::min(self, other)
    }
    fn mul_low(self, other: Self) -> Self {
        self.wrapping_mul(other)
    }
    fn xor_rotate(self, other: Self, bits: u32) -> Self {
        (self ^ other).rotate_left(bits)
    }
    fn mul_wide(self, other: Self) -> u64 {
        u64::from(self) * u64::from(other)
    }
    fn splat_wide(value: u64) -> u64 {
        value
    }
    fn add_wide(a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }
    fn sub_wide(a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }
    fn low(wide: u64) -> Self {
        wide as u32
    }
    fn high(wide: u64) -> Self {
        (wide >> 32) as u32
    }
    fn zip(a: Self, b: Self) -> (Self, Self) {
        (a, b)
    }
    fn unzip(a: Self, b: Self) -> (Self, Self) {
        (a, b)
    }
    fn reverse(self) -> Self {
        self
    }
    fn permute(self, _: Self) -> Self {
        self
    }
}
