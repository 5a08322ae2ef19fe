/** Reads and drives a run as a visitor does. A `view` is a page, a frame or an element's locator. */
import { readFileSync } from "node:fs";
import { downloadFrom } from "./harness.mjs";

export const SCENES = [
  "loop",
  "slots",
  "malleability",
  "injection",
  "covert",
  "cooldown",
  "encrypted-model",
  "attack-space",
  "verification",
  "detection",
  "conclusion",
  "one-block",
  "forger",
  "checksum",
  "real-tank",
  "learned-model",
];

/** With less motion nothing plays by itself: a run waits at the step where it would come to rest. */
export const STILL = { reducedMotion: "reduce" };

export const fixture = (name) =>
  readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), "utf8");

export const press = (view, name) => view.getByRole("button", { name, exact: true }).click();

export const pick = (view, name) => view.getByRole("radio", { name, exact: true }).check();

export const choose = (view, name, label) =>
  view.getByRole("combobox", { name, exact: true }).selectOption({ label });

/** Waits until every step has been computed. */
export const computed = (view) => view.locator('.stage[data-run="complete"]').waitFor();

/** Waits until a scene has its real results on screen. */
export const settled = (view) =>
  view
    .locator('.stage[data-run="complete"], .mosaic, .bench-rows, .detection td, .conclusion')
    .first()
    .waitFor();

export const scrubber = (view) => view.getByRole("slider", { name: "Time step" });

export const shownStep = async (view) => Number(await scrubber(view).inputValue());

/** Waits until the run rests at step `k`. A step that it only plays through can go unseen. */
export const restsAt = (view, k) =>
  view
    .getByRole("group", { name: "Playback" })
    .locator(
      `:scope:has([aria-label="Play"]) [aria-valuetext="k = ${String(k).replace("-", "−")}"]`,
    )
    .waitFor();

/** Waits until a playing run is beyond step `k`. */
export const playsPast = (page, k) =>
  page.waitForFunction((past) => {
    const input = document.querySelector(".scrubber input:enabled");
    return input?.valueAsNumber > past;
  }, k);

/** Waits until the line under the diagram says something. */
export const narrates = (view, text) => view.locator(".narration", { hasText: text }).waitFor();

/** Waits until the summary of the whole run says something. */
export const concludes = (view, text) => view.locator(".outcome", { hasText: text }).waitFor();

/** The value of one of the run's figures. */
export const figure = (view, name) =>
  view.locator(".figures div", { hasText: name }).locator("dd").textContent();

/** Rows by the short names of their columns: `y1 (Level 1)` is `y1`. */
function parseCsv(text) {
  const [head, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((cells) =>
    Object.fromEntries(head.map((name, column) => [name.match(/\w+/)[0], cells[column]])),
  );
}

/** The rows that the CSV button saves. */
export async function savedRows(view) {
  const { bytes } = await downloadFrom(view.getByRole("button", { name: "CSV" }));
  return parseCsv(bytes.toString());
}

/** The largest difference between saved rows and a reference trajectory. */
export function distanceFrom(reference, rows) {
  const gaps = parseCsv(fixture(`${reference}.csv`)).flatMap((expected, index) =>
    Object.keys(expected).map((column) => Math.abs(rows[index]?.[column] - expected[column])),
  );
  return Math.max(...gaps);
}

/** Keeps the page's workers in `window.workers`, and counts the requests sent to them. */
export function watchWorkers(page) {
  return page.addInitScript(() => {
    window.workers = [];
    window.Worker = class extends Worker {
      requests = 0;
      isAlive = true;
      constructor(...parameters) {
        super(...parameters);
        window.workers.push(this);
      }
      postMessage(...parameters) {
        this.requests += 1;
        super.postMessage(...parameters);
      }
      terminate() {
        this.isAlive = false;
        super.terminate();
      }
    };
  });
}
