/** The free lab: any scenario, every setting. */

import type { Scenario } from "../engine/index.ts";
import { details } from "../panels/details.ts";
import { fitVerdict } from "../panels/learning.ts";
import { outcome, verdictWithAdvice } from "../panels/outcome.ts";
import type { Exhibit } from "../player/exhibit.ts";
import { firstMove } from "../player/learning.ts";
import { type Cue, Player } from "../player/player.ts";
import { loopCharts, stage } from "../player/stage.ts";
import { transport } from "../player/transport.ts";
import { type Child, fill, h } from "../ui/dom.ts";
import { inTurn } from "../ui/turns.ts";
import type { ViewContext } from "../ui/view.ts";
import { exampleChoice } from "./examples.ts";
import { Form } from "./form.ts";
import { essentials, settings } from "./settings.ts";

/** Playback begins just before the attack does, or with its probing. */
const cueOf = (scenario: Scenario): Cue => ({ from: Math.min(-4, firstMove(scenario)) });

export interface LabOptions {
  readonly scenario: Scenario;
  readonly actions: Child;
  readonly onChange: (scenario: Scenario) => void;
  readonly onExample: (id: string) => void;
}

export function labView(context: ViewContext, options: LabOptions): HTMLElement {
  const player = new Player(context, options.scenario, cueOf(options.scenario));
  const source = h("div", { class: "source" }, exampleChoice(options.scenario, options.onExample));
  const form = new Form(options.scenario, (scenario) => {
    fill(source, exampleChoice(scenario, options.onExample));
    player.load(scenario, cueOf(scenario));
    options.onChange(scenario);
  });
  const controls = settings(form, [source, h("div", { class: "actions" }, options.actions)]);
  player.moment.watch(
    ({ computation: { run } }) => run && controls.suit(run.outline),
    context.signal,
  );
  const useThresholds = (threshold: number[]): void =>
    form.edit((scenario) => ({ ...scenario, detector: { threshold } }));
  return h(
    "div",
    { class: "lab" },
    h("h1", { class: "visually-hidden" }, "Lab"),
    h(
      "section",
      { class: "card settings", "aria-label": "Settings" },
      controls.sections,
      outcome(context, player, (run) => [verdictWithAdvice(run, useThresholds), fitVerdict(run)]),
    ),
    h(
      "div",
      { class: "bench" },
      h(
        "div",
        { class: "exhibit" },
        inTurn(context, () => stage(context, player, loopCharts(context, player))),
        inTurn(context, () => transport(context, player)),
      ),
      inTurn(context, () => details(context, player)),
    ),
  );
}

/** A scenario as an embed shows it. */
export function labExhibit(context: ViewContext, scenario: Scenario): Exhibit {
  const player = new Player(context, scenario);
  const form = new Form(scenario, (changed) =>
    // The keys are chosen beside the security badge.
    player.load({ ...changed, preset: player.scenario.preset }, cueOf(changed)),
  );
  return {
    player,
    controls: essentials(form),
    stage: stage(context, player, loopCharts(context, player)),
  };
}
