import type { Step } from "../engine/index.ts";

/** Running totals and extremes of a run, so that drawing a frame never walks all the steps. */
export class Tally {
  firstAlarm: number | null = null;
  largestResidual = 0;
  largestError: number | null = null;
  loopMs = 0;
  attackMs = 0;
  /** For each state, the least and the greatest value that it had or was believed to have. */
  readonly ranges: [low: number, high: number][] = [];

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
