/** The diagonal product by hand: four real ciphertexts, and the moves that the cloud can make. */

import {
  type Matrix,
  SlotBench,
  type SlotMove,
  type SlotReport,
  type SlotRow,
} from "../engine/index.ts";
import { LatestJob } from "../engine/latest-job.ts";
import { type Cell, cellLine, cells, ROW_LENGTH } from "../panels/cells.ts";
import type { Exhibit } from "../player/exhibit.ts";
import { securityBadge } from "../player/security.ts";
import { badge, button, notice } from "../ui/controls.ts";
import { assign, type Child, fill, h } from "../ui/dom.ts";
import * as format from "../ui/format.ts";
import { kept } from "../ui/memory.ts";
import { prose } from "../ui/prose.ts";
import type { ViewContext } from "../ui/view.ts";

const MOVES: readonly (readonly [move: SlotMove, label: string, reason: string])[] = [
  ["left", "Rotate left", "Rotate left, to line {y} up with another diagonal."],
  ["right", "Rotate right", "Rotate right, to line {y} up with another diagonal."],
  ["multiply", "Multiply", "Multiply {y} by this diagonal, slot by slot."],
  ["add", "Add", "Add the product to the sum."],
];

function line(name: string, row: SlotRow | null, means: Cell["means"]): HTMLElement {
  const cell = (value: number): Cell => {
    const content = format.fixed(value);
    return content === "0.00" ? { content: "0" } : { content, means };
  };
  const empty = Array.from({ length: ROW_LENGTH }, () => ({ content: "" }));
  const bytes = row && h("span", { class: "sealed" }, `${format.hex(row.preview.slice(0, 3))}…`);
  return cellLine(prose(name), cells(row?.values.map(cell) ?? empty), bytes);
}

/** The product in the clear, with the diagonal that is in use marked. */
function goal(gain: Matrix, y: readonly number[], { offset, exact }: SlotReport): HTMLElement {
  const matrix = (name: string, rows: readonly (readonly number[])[]): HTMLElement => {
    const entry = (row: number) => (value: number, column: number) => {
      const means = name === "{K}" && column - row === offset ? "diagonal" : null;
      return h("span", { "data-means": means }, format.fixed(value));
    };
    const entries = rows.map((values, row) => h("div", {}, values.map(entry(row))));
    return h(
      "figure",
      {},
      h("figcaption", {}, prose(name)),
      h("div", { class: "bracketed" }, entries),
    );
  };
  const column = (values: readonly number[]): number[][] => values.map((value) => [value]);
  return h(
    "div",
    { class: "bench-goal" },
    h("p", { class: "eyebrow" }, "The goal"),
    matrix("{K}", gain),
    matrix("{y}", column(y)),
    h("span", {}, "="),
    matrix("{K} {y}", column(exact.slice(0, y.length))),
  );
}

function rows(report: SlotReport): HTMLElement {
  const { offset } = report;
  const turn = offset === 0 ? "" : `, ${Math.abs(offset)} to the ${offset > 0 ? "left" : "right"}`;
  const side = `${Math.abs(offset)} ${offset > 0 ? "above" : "below"}`;
  const heading = `${ROW_LENGTH} of ${format.integer(report.capacity)} slots, shown to you alone`;
  return h(
    "div",
    { class: "bench-rows" },
    h(
      "div",
      { class: "bench-head small muted" },
      h("p", {}, heading),
      h("p", {}, "The cloud sees"),
    ),
    line(`{y}${turn}`, report.vector, "copy"),
    line(offset === 0 ? "× main diagonal" : `× diagonal ${side}`, report.diagonal, "diagonal"),
    line("= product", report.product, "result"),
    line("Sum so far", report.sum, "result"),
  );
}

function advice({ solved, hint, error }: SlotReport): Child {
  const say = (text: string): HTMLElement => h("span", {}, prose(text));
  if (solved)
    return [badge("ok", "Done"), say(`The sum is {K} {y}, within ${format.scientific(error, 1)}.`)];
  const reason = MOVES.find(([move]) => move === hint)?.[2];
  return reason
    ? [badge("info", "Next"), say(reason)]
    : [badge("warn", "Too much"), say("A diagonal is in the sum twice. Start over.")];
}

export function slotExhibit(context: ViewContext, gain: Matrix, y: readonly number[]): Exhibit {
  const history = kept<readonly SlotMove[]>(context, "moves", []);
  const work = h("div", { class: "bench-work" });
  const narration = h("p", { class: "narration", role: "status" });
  const security = h("div", { class: "security" });
  const job = new LatestJob(context, (message) => fill(work, notice("danger", message)));
  /** Tells the job that the history has grown. */
  let wake = (): void => {};

  const buttons = MOVES.map(([move, label]) =>
    button(label, () => {
      if (move === "add" && history.value.at(-1) !== "multiply") return;
      history.set([...history.value, move]);
      wake();
    }),
  );
  history.watch((moves) => {
    // Not `disabled`, which would drop the keyboard's focus.
    const add = buttons.at(-1);
    if (add) assign(add, { "aria-disabled": moves.at(-1) !== "multiply" });
  }, context.signal);

  const show = (report: SlotReport, last: SlotMove | undefined): void => {
    fill(assign(work, { "data-move": last }), goal(gain, y, report), rows(report));
    fill(narration, advice(report));
    for (const [index, [move]] of MOVES.entries())
      buttons[index]?.classList.toggle("primary", move === report.hint);
  };
  const start = (): void =>
    job.start(async (signal) => {
      const bench = await SlotBench.open(gain, y, { signal });
      for (let made = 0; !signal.aborted; ) {
        const moves = history.value.slice(made);
        const report = await bench.apply(moves);
        if (!security.firstChild) security.append(securityBadge(report));
        made += moves.length;
        show(report, moves.at(-1));
        if (made === history.value.length) await new Promise<void>((resolve) => (wake = resolve));
      }
    });
  const again = (): void => {
    history.set([]);
    start();
  };

  start();
  const reset = button("Start over", again, { icon: "reset", iconOnly: true });
  return {
    stage: h(
      "div",
      { class: "card picture" },
      work,
      h("div", { class: "caption" }, narration, security),
    ),
    controls: h(
      "div",
      { class: "bench-moves", role: "group", "aria-label": "Moves" },
      buttons,
      reset,
    ),
  };
}
