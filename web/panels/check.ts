/** One step of verification in four moves, with the step's real permutation and deviations. */

import type { Block, Check } from "../engine/index.ts";
import { hasReached } from "../player/phases.ts";
import type { Player } from "../player/player.ts";
import { type Child, fill, h } from "../ui/dom.ts";
import * as format from "../ui/format.ts";
import { icon } from "../ui/icons.ts";
import { prose } from "../ui/prose.ts";
import { type ViewContext, watchPart } from "../ui/view.ts";
import { panel } from "./panel.ts";

const MOST_BLOCKS = 16;

function row(blocks: readonly Block[], footOf: (block: Block) => Child = () => null): Child {
  const cell = (block: Block): HTMLElement =>
    h(
      "li",
      {},
      h("span", { class: `slot ${block.role}` }, prose(block.role === "payload" ? "{y}" : "{c}")),
      h("span", { class: "foot" }, footOf(block)),
    );
  const more =
    blocks.length > MOST_BLOCKS &&
    h("li", { class: "small muted" }, `+${blocks.length - MOST_BLOCKS}`);
  return h("ol", { class: "slots" }, blocks.slice(0, MOST_BLOCKS).map(cell), more);
}

function mark(name: "mask" | "check" | "cross", label: string, title = label): HTMLElement {
  return h("span", { class: `mark-${name}`, role: "img", "aria-label": label, title }, icon(name));
}

function moves({ blocks, accepted }: Check, epsilon: number): [content: Child, note: string][] {
  const having = (role: Block["role"]): Block[] =>
    blocks.filter((block) => block.role === role).slice(0, MOST_BLOCKS / 2);
  const changed = blocks.filter((block) => block.changed).length;
  const outcome = ({ passed, deviation }: Block): Child =>
    mark(
      passed ? "check" : "cross",
      passed ? "passed" : "failed",
      `off by ${format.number(deviation)}`,
    );
  const worst = blocks.reduce((largest, { deviation }) => Math.max(largest, deviation), 0);
  return [
    [row(having("payload")), `${blocks.length / 2} × the measurement {y}, in spare slots.`],
    [
      row([...having("payload"), ...having("challenge")]),
      `${blocks.length / 2} × a challenge {c}, whose answer is known.`,
    ],
    [
      row(blocks, (block) => block.changed && mark("mask", "changed by the attacker")),
      changed > 0
        ? `The attacker has to guess, and changes ${changed}.`
        : "A new secret order at every step.",
    ],
    [
      row(blocks, outcome),
      `${accepted ? "Accepted" : "Rejected"}: off by ${format.number(worst, 2)}, where {ε}\u00a0=\u00a0${format.number(epsilon, 2)} is allowed.`,
    ],
  ];
}

export function checkPanels(context: ViewContext, player: Player): HTMLElement[] {
  const titles = ["1. Replicate", "2. Add challenges", "3. Shuffle", "4. Check"];
  const bodies = titles.map(() => h("div", { class: "move" }));
  watchPart(
    context,
    player.moment,
    ({ step }) => step?.check,
    (check, { computation }) => {
      const shown = check ? moves(check, computation.run?.outline.plan.epsilon ?? 0) : [];
      bodies.forEach((body, index) => {
        body.toggleAttribute("data-many", (check?.blocks.length ?? 0) > 4);
        const [content, note = ""] = shown[index] ?? [];
        fill(body, content, h("p", { class: "small muted" }, prose(note)));
      });
    },
  );
  player.moment.watch(({ phase }) => {
    bodies.forEach((body, index) => {
      body.classList.toggle("to-come", !hasReached(phase, index < 3 ? "encode" : "verify"));
    });
  }, context.signal);
  return titles.map((title, index) => panel(title, "", bodies[index]));
}
