import type { Progress, Step } from "../engine/index.ts";

/** Running totals and extremes of a run, so that drawing a frame never walks all the steps. */
export class Tally {
  firstAlarm: number | null = null;
  largestResidual = 0;
  largestError: number | null = null;
  loopMs = 0;
  attackMs = 0;
  /** How far the encrypted-model attacker has come: its inversion, and its deepest ciphertext. */
  iteration = 0;
  levelsLeft = Number.POSITIVE_INFINITY;
  /** For each state, the least and the greatest value that it had or was believed to have. */
  readonly ranges: [low: number, high: number][] = [];

  hear({ iteration, levels_left }: Progress): void {
    this.iteration = iteration ?? this.iteration;
    this.levelsLeft = Math.min(this.levelsLeft, levels_left ?? this.levelsLeft);
  }

  add({ k, x, x_believed, alarm, residual, error, times }: Step): void {
    if (alarm) this.firstAlarm ??= k;
    if (error !== null) this.largestError = Math.max(this.largestError ?? 0, error);
    this.largestResidual = Math.max(this.largestResidual, residual);
    this.loopMs += times.encrypt_ms + times.evaluate_ms + times.decrypt_ms;
    this.attackMs += times.attack_ms;
    x.forEach((value, state) => {
      const seen = [value, x_believed[state] ?? value, ...(this.ranges[state] ?? [])];
      this.ranges[state] = [Math.min(...seen), Math.max(...seen)];
    });
  }
}
