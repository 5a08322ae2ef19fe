/**
 * The control step as the other libraries get it: 8 blocks of [y; u0], and the diagonals of the
 * block-diagonal matrix that maps each to [u0 - K y; 0]. Ours is the core's `ControlStep`.
 */
const BLOCK = [
  [-11.545, -0.061, 1, 0],
  [-1.609, -11.131, 0, 1],
  [0, 0, 0, 0],
  [0, 0, 0, 0],
];

const slots = (entry) => Array.from({ length: 32 }, (_, slot) => entry(slot % 4, slot));
const input = slots((row, slot) => [0.5, 0.5, 6.8, 7.76][row] + slot / 100);

export const PROBLEM = {
  input,
  diagonals: [0, -1, 1, 2].map((shift) => ({
    shift,
    values: slots((row) => BLOCK[row][row + shift] ?? 0),
  })),
  expected: slots((row, slot) =>
    BLOCK[row].reduce((sum, gain, column) => sum + gain * input[slot - row + column], 0),
  ),
};

/** Timed steps, after the untimed ones that let the compiler and the allocator settle. */
export const RUNS = 9;
export const WARM_UP = 2;
