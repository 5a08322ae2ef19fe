import { readFileSync } from "node:fs";

const read = (name) => readFileSync(`tests/fixtures/${name}`, "utf8");

export const scenario = (name, changes) => ({ ...JSON.parse(read(`${name}.json`)), ...changes });

/** The largest distance of `steps` from the fixture's trajectory, over the given signals. */
export function largestError(name, steps, signals) {
  const [header, ...rows] = read(`${name}.csv`)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  if (rows.length !== steps.length) throw new Error(`${steps.length} steps, not ${rows.length}`);
  const errors = steps.flatMap((step, row) =>
    signals.flatMap((signal) =>
      step[signal].map((value, index) =>
        Math.abs(value - rows[row][header.indexOf(signal + (index + 1))]),
      ),
    ),
  );
  return Math.max(...errors);
}
