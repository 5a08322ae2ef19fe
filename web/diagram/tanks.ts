/** The quadruple tank: each pump feeds one lower tank, and the upper tank on the other side. */

import { hasReached, wasChanged } from "../player/phases.ts";
import { setText, svg } from "../ui/dom.ts";
import type { Box } from "./layout.ts";
import { brief, group, label, type Part } from "./shapes.ts";

/** The levels are deviations from an operating point, so the upper tanks have room below zero. */
const TANKS: readonly { box: Box; range: [number, number] }[] = [
  { box: [40, 140, 78, 104], range: [-0.3, 2.3] },
  { box: [132, 140, 78, 104], range: [-0.3, 2.3] },
  { box: [40, 34, 78, 76], range: [-1, 0.9] },
  { box: [132, 34, 78, 76], range: [-1, 0.9] },
];

const FEEDS = [
  { x: 16, pipes: "M16 256V12q0-8 8-8h139q8 0 8 8v20M16 124h32q8 0 8 8v6" },
  { x: 234, pipes: "M234 256V25q0-8-8-8H87q-8 0-8 8v7M234 124h-32q-8 0-8 8v6" },
];

function tank(state: number, { box, range }: (typeof TANKS)[number]): Part {
  const [, , width, height] = box;
  const slab = (name: string): SVGElement =>
    svg("rect", { class: `level ${name}`, width, height: 1 });
  const rule = (name: string): SVGElement =>
    svg("path", { class: `level ${name}`, d: `M0 0h${width}` });
  const [water, gap, surface, belief] = [slab("water"), slab("gap"), rule("truth"), rule("belief")];
  const reading = label([width - 6, 0], "value end");
  const walls = svg("path", { class: "walls", d: `M0 0v${height}h${width}V0` });
  const tag = svg("g", {}, label([6, 0], "note", `{x_${state + 1}}`), reading);
  return {
    element: group(box, "tank", water, gap, surface, belief, walls, tag),
    show({ step, computation }) {
      const seen = [...range, ...(computation.tally.ranges[state] ?? [])];
      const [low, high] = [Math.min(...seen), Math.max(...seen)];
      const depthOf = (level = low): number => (height * (high - level)) / (high - low);
      const [real, believed] = [depthOf(step?.x[state]), depthOf(step?.x_believed[state])];
      water.style.transform = `translateY(${real}px) scaleY(${height - real})`;
      gap.style.transform = `translateY(${believed}px) scaleY(${real - believed})`;
      surface.style.transform = `translateY(${real}px)`;
      belief.style.transform = `translateY(${believed}px)`;
      // The reading floats to the top when the water is too low to hold it.
      const isLow = Math.max(real, believed) > height - 24;
      tag.style.transform = `translateY(${isLow ? 15 : height - 7}px)`;
      setText(reading, step ? brief(step.x[state] ?? 0) : "");
    },
  };
}

function feed(input: number, { x, pipes }: (typeof FEEDS)[number]): Part {
  const path = (name: string): SVGElement => svg("path", { class: name, d: pipes });
  const pump = group(
    [x, 226],
    "pump",
    svg("circle", { r: 11 }),
    svg("path", { d: "M0-6 5.5 4h-11z" }),
  );
  const element = svg("g", { class: "feed" }, path("gutter"), path("pipe"), path("flow"), pump);
  return {
    element,
    show({ step, phase }) {
      const isPumping = !!step?.u && hasReached(phase, "actuate");
      element.classList.toggle("changed", isPumping && wasChanged(step, "response"));
      element.classList.toggle("reversed", (step?.u?.[input] ?? 0) < 0);
      element.classList.toggle("off", !isPumping);
      element.classList.toggle("current", isPumping && phase === "actuate");
    },
  };
}

export function tanks(): Part[] {
  const drains = svg("path", { class: "drain", d: "M92 110v26M158 110v26M79 244v12M171 244v12" });
  const basin = svg("rect", { class: "water", x: 4, y: 256, width: 242, height: 12, rx: 4 });
  return [
    { element: svg("g", {}, drains, basin) },
    ...FEEDS.map((shape, input) => feed(input, shape)),
    ...TANKS.map((shape, state) => tank(state, shape)),
  ];
}
