//! Uniform polynomials that are kept as a seed, and grown again where they are needed.
//!
//! The generator is ChaCha8 (Bernstein, <https://cr.yp.to/chacha.html>). All that it gives here is
//! public. It is written over [`Lanes`] because no crate has it in wasm's vector instructions.

use alloc::vec;
use core::ops::Range;

use rand::Rng;

use crate::Generator;
use crate::Ring;
use crate::lines::{LINE, Line, Lines};
use crate::poly::{Limb, Poly};
use crate::simd::{Kernel, Lanes};

const DOUBLE_ROUNDS: usize = 4;

/// Stands for a uniform polynomial modulo all of the ring's primes.
pub struct Seed([u32; 8]);

impl Seed {
    /// A new one.
    pub fn draw(random: &mut Generator) -> Self {
        Self(core::array::from_fn(|_| random.next_u32()))
    }
}

impl Ring {
    /// The polynomial of `seed`, modulo the primes of `basis`.
    pub fn grown(&self, seed: &Seed, basis: &[usize]) -> Poly {
        self.build(basis, |limb| {
            *limb = Limb::new(limb.prime, self.grow(seed, limb.prime, self.all_lines()));
        })
    }

    /// Some whole tiles of one limb. Each has a stream of its own, so that it can be grown alone.
    pub(crate) fn grow(&self, &Seed(seed): &Seed, prime: usize, lines: Range<usize>) -> Lines {
        let q = self.modulus(prime).value();
        let mut grown = Lines::with_capacity(lines.len());
        let mut words = [Line::default(); LINE];
        let mut accepted = vec![Line::default(); self.tile_length() + LINE];
        for tile in self.tiles().filter(|tile| lines.contains(&tile.start)) {
            let values: &mut [u32] = bytemuck::cast_slice_mut(&mut accepted);
            let (mut count, mut first_block) = (0, 0);
            while count < tile.len() * LINE {
                let stream = [prime as u32, tile.start as u32];
                self.backend.run(Blocks { seed, stream, first_block, words: &mut words });
                first_block += LINE as u32;
                // Rejection sampling, without a branch: the next candidate overwrites a bad one.
                let (free, mut taken) = (&mut values[count..][..LINE * LINE], 0);
                for word in bytemuck::cast_slice::<_, u32>(&words) {
                    free[taken % (LINE * LINE)] = word >> 2;
                    taken += usize::from(word >> 2 < q);
                }
                count += taken;
            }
            grown.extend(&accepted[..tile.len()]);
        }
        grown
    }
}

/// Sixteen blocks of a stream side by side: line `i` gets word `i` of each.
pub(crate) struct Blocks<'a> {
    pub(crate) seed: [u32; 8],
    pub(crate) stream: [u32; 2],
    pub(crate) first_block: u32,
    pub(crate) words: &'a mut [Line; LINE],
}

impl Kernel for Blocks<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let constants: [u32; 4] = bytemuck::cast(*b"expand 32-byte k");
        let counters: [u32; LINE] = core::array::from_fn(|i| self.first_block + i as u32);
        let mut start = [L::splat(0); 16];
        for i in 0..4 {
            start[i] = L::splat(u32::from_le(constants[i]));
            (start[4 + i], start[8 + i]) = (L::splat(self.seed[i]), L::splat(self.seed[4 + i]));
        }
        (start[14], start[15]) = (L::splat(self.stream[0]), L::splat(self.stream[1]));
        for lane in (0..LINE).step_by(L::WIDTH) {
            start[12] = L::load(&counters[lane..]);
            let mut state = start;
            for _ in 0..DOUBLE_ROUNDS {
                quarter_round(&mut state, [0, 4, 8, 12]);
                quarter_round(&mut state, [1, 5, 9, 13]);
                quarter_round(&mut state, [2, 6, 10, 14]);
                quarter_round(&mut state, [3, 7, 11, 15]);
                quarter_round(&mut state, [0, 5, 10, 15]);
                quarter_round(&mut state, [1, 6, 11, 12]);
                quarter_round(&mut state, [2, 7, 8, 13]);
                quarter_round(&mut state, [3, 4, 9, 14]);
            }
            for (i, line) in self.words.iter_mut().enumerate() {
                state[i].add(start[i]).store(&mut line.0[lane..]);
            }
        }
    }
}

#[inline(always)]
fn quarter_round<L: Lanes>(x: &mut [L; 16], [a, b, c, d]: [usize; 4]) {
    x[a] = x[a].add(x[b]);
    x[d] = x[d].xor_rotate(x[a], 16);
    x[c] = x[c].add(x[d]);
    x[b] = x[b].xor_rotate(x[c], 12);
    x[a] = x[a].add(x[b]);
    x[d] = x[d].xor_rotate(x[a], 8);
    x[c] = x[c].add(x[d]);
    x[b] = x[b].xor_rotate(x[c], 7);
}
