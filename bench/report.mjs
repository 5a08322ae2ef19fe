export const atLeast = (limit) => ({ text: `at least ${limit}`, holds: (value) => value >= limit });
export const atMost = (limit) => ({ text: `at most ${limit}`, holds: (value) => value <= limit });

export const MIB = 2 ** 20;

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Prints each figure as it is measured, and keeps it for the JSON. */
export class Report {
  figures = {};
  missed = [];
  failed = [];
  #out;
  #judged;

  /** Targets are set for the full sizes, so a smaller run is not `judged`. */
  constructor(out, { judged }) {
    this.#out = out;
    this.#judged = judged;
  }

  note(text) {
    this.#out.write(`${text}\n`);
  }

  add(key, value, target) {
    if (!Number.isFinite(value)) throw new Error(`${key} is ${value}`);
    this.figures[key] = value;
    let verdict = "";
    if (target && this.#judged) {
      const met = target.holds(value);
      if (!met) this.missed.push(key);
      verdict = `  ${met ? "met   " : "MISSED"}  ${target.text}`;
    }
    this.note(`  ${key.padEnd(56)}${round(value).padStart(10)}${verdict}`);
  }

  fail(part, error) {
    this.failed.push(part);
    this.note(`  FAILED: ${error.message}`);
  }
}

function round(value) {
  if (Number.isInteger(value) || Math.abs(value) >= 1000) return value.toFixed(0);
  return Math.abs(value) < 1e-3 ? value.toExponential(1) : value.toPrecision(3);
}
