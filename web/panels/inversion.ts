/** How far the encrypted pseudo-inverse has come, and what is left of the modulus chain. */

import type { Computation } from "../player/computation.ts";
import type { Player } from "../player/player.ts";
import { type Child, fill, h } from "../ui/dom.ts";
import * as format from "../ui/format.ts";
import type { ViewContext } from "../ui/view.ts";
import { panel } from "./panel.ts";

function gauge(name: string, filled: number, total: number, classes: string): HTMLElement {
  const cells = Array.from({ length: total }, (_, cell) =>
    h("i", { class: cell < filled ? "filled" : null }),
  );
  return h(
    "div",
    { class: `gauge ${classes}` },
    h(
      "p",
      { class: "small" },
      h("span", { class: "muted" }, name),
      h("strong", {}, `${filled} of ${total}`),
    ),
    h("div", { "aria-hidden": true }, cells),
  );
}

function report({ run, tally }: Computation): Child {
  const attack = run?.outline.plan.attack;
  if (!run || !attack) return null;
  if (!attack.spectrum || attack.iterations === null) {
    const reason =
      attack.cost.depth === 0
        ? "It works out its signals in the clear, and only adds ciphertexts."
        : "Only an active cooldown needs an inverse.";
    return h("p", { class: "small muted" }, `Nothing to invert. ${reason}`);
  }
  // Progress is reported now and then, so the last iteration may go unheard.
  const isDone = (run.steps.at(-1)?.k ?? -1) >= attack.cooldown_start;
  const [low, high] = attack.spectrum.map((bound) => format.scientific(bound).replace("1.0×", ""));
  return [
    gauge(
      "Iterations",
      isDone ? attack.iterations : tally.iteration,
      attack.iterations,
      "iterations",
    ),
    gauge(
      "Levels left",
      Math.min(tally.levelsLeft, attack.cost.depth),
      attack.cost.depth,
      "levels",
    ),
    h(
      "p",
      { class: "small muted" },
      "Its only hint: the Gramian’s eigenvalues lie in ",
      h("strong", { class: "bounds" }, `[${low}, ${high}]`),
      ".",
    ),
  ];
}

export function inversionPanel({ signal }: ViewContext, player: Player): HTMLElement {
  const content = h("div", { class: "inversion" });
  player.moment.watch(({ computation }) => fill(content, report(computation)), signal);
  return panel("Inverting on ciphertexts", "", content);
}
