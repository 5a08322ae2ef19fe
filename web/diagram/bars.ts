/** Any plant: a bar for each state, with a mark where the controller believes it to be. */

import type { Outline } from "../engine/index.ts";
import { setText, svg } from "../ui/dom.ts";
import * as format from "../ui/format.ts";
import { brief, card, group, label, type Part } from "./shapes.ts";

const [WIDTH, HEIGHT, TOP] = [250, 268, 34];
const TRACK = WIDTH - 24;
/** With more states than this, there is room for bars alone. */
const MOST_LABELLED = 6;
const LONGEST_NAME = 20;

function bar(state: number, name: string, pitch: number, isLabelled: boolean, least: number): Part {
  const [y, height] = isLabelled ? [20, Math.min((pitch - 22) * 0.7, 44)] : [0, pitch * 0.7];
  const overhang = isLabelled ? 3 : pitch * 0.15;
  const track = svg("rect", { class: "groove", y, width: TRACK, height });
  const slab = (kind: string): SVGElement =>
    svg("rect", { class: `level ${kind}`, y, width: 1, height });
  const [level, gap] = [slab("water"), slab("gap")];
  const rule = (kind: string): SVGElement =>
    svg("path", { class: `level ${kind}`, d: `M0 ${y - overhang}v${height + 2 * overhang}` });
  const [truth, belief] = [rule("truth"), rule("belief")];
  const title = label([0, 14], "note");
  title.textContent = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
  const reading = label([TRACK, 14], "value end");
  return {
    element: group(
      [12, TOP + state * pitch],
      "state-bar",
      track,
      level,
      gap,
      truth,
      belief,
      isLabelled && [title, reading],
    ),
    show({ step, computation }) {
      const reach = Math.max(least, ...(computation.tally.ranges[state] ?? []).map(Math.abs));
      const offsetOf = (value = 0): number => ((TRACK / 2) * value) / reach;
      const [real, believed] = [offsetOf(step?.x[state]), offsetOf(step?.x_believed[state])];
      gap.style.transform = `translateX(${TRACK / 2 + believed}px) scaleX(${real - believed})`;
      level.style.transform = `translateX(${TRACK / 2}px) scaleX(${real})`;
      truth.style.transform = `translateX(${TRACK / 2 + real}px)`;
      belief.style.transform = `translateX(${TRACK / 2 + believed}px)`;
      setText(reading, step ? brief(step.x[state] ?? 0, reach) : "");
    },
  };
}

export function bars(outline: Outline | undefined): Part[] {
  const names = outline?.names.states ?? [];
  // A state that rests at zero must not fill its bar with the cipher's noise.
  const { request_units = [1], response_units = [] } = outline?.plan ?? {};
  const least = 1e-6 * Math.min(...request_units, ...response_units);
  const pitch = Math.min((HEIGHT - TOP - 6) / names.length, 104);
  const count = format.counted(names.length, "state");
  const heading = [
    label([12, 23], "title", "Plant"),
    names.length > 0 && label([WIDTH - 12, 23], "note end", count),
  ];
  return [
    { element: card([0, 0, WIDTH, HEIGHT], "", heading) },
    ...names.map((name, state) => bar(state, name, pitch, names.length <= MOST_LABELLED, least)),
  ];
}
