import { assign, h } from "../ui/dom.ts";
import type { ViewContext } from "../ui/view.ts";
import { PHASE_NAMES, PHASES, phasesOf } from "./phases.ts";
import type { Player } from "./player.ts";

/** The phases of the step that is shown; a click goes to one. */
export function phaseStrip({ signal }: ViewContext, player: Player): HTMLElement {
  const buttons = PHASES.map((phase) => {
    const onclick = (): void =>
      player.seek(player.moment.value.step?.k ?? Number.NEGATIVE_INFINITY, phase);
    const element = h("button", { type: "button", onclick }, PHASE_NAMES[phase]);
    player.moment.watch(({ step, computation, phase: current }) => {
      const isUsed = phasesOf(computation.scenario).includes(phase);
      assign(element, {
        class: isUsed ? null : "unused",
        disabled: !step || !isUsed,
        "aria-current": phase === current ? "step" : null,
      });
    }, signal);
    return element;
  });
  return h("div", { class: "phases", role: "group", "aria-label": "Phases of a step" }, buttons);
}
