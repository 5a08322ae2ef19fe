/** The first chart would also compile the drawing code and load its fonts, all in one frame. */
import { Plot } from "../../pkg/covertlab_wasm.js";
import { h } from "../../ui/dom.ts";
import { nextTask } from "../../ui/turns.ts";
import { isEngineLoaded } from "../load.ts";
import type { Look } from "../types.ts";
import { paint } from "./paint.ts";

let isWarm = false;

/** Draws an empty chart that nobody sees, once, while a real one waits for its run. */
export async function warmUp(look: Look): Promise<void> {
  if (isWarm || !isEngineLoaded()) return;
  isWarm = true;
  await nextTask();
  const names = { states: [], inputs: [], outputs: ["y"] };
  const plot = Plot.trajectory("outputs", { start: 0, end: 1, alarm_threshold: 1, ...names });
  // An SVG takes the same code as far as it goes, and no fonts.
  plot.svg(look);
  await nextTask();
  paint(h("canvas"), plot, look, 1);
  plot.free();
}
