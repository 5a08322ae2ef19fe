import { modelErrorSlider } from "../../lab/choices.ts";
import { outcome } from "../../panels/outcome.ts";
import { Player } from "../../player/player.ts";
import { loopCharts, stage } from "../../player/stage.ts";
import { closeUp, editing, type Scene } from "../scene.ts";

export const covert: Scene = {
  id: "covert",
  label: "Covert attack",
  title: "A covert attack keeps the alarm silent",
  paragraphs: [
    "Now the [attacker|attack] has a model of the plant. It works out what its own push does to the levels, and subtracts just that from each encrypted measurement.",
    "The [true levels|plant] climb while the [believed levels|belief] stand still. The controller receives exactly what it expects, so no detector on its side can tell.",
  ],
  task: "Spoil the attacker’s model. How wrong may it be before the detector fires?",
  equations: [
    [
      "The plant is linear, so the attack’s effect can be simulated alone, from Δ{x}(0) = 0. The attacker needs no measurement.",
      "deviation",
    ],
    ["Taking that effect off the outputs takes one encrypted addition.", "concealment"],
  ],
  exhibit(context) {
    const scenario = closeUp("tank-covert");
    const player = new Player(context, scenario, { from: -6, until: 4 });
    return {
      player,
      controls: modelErrorSlider(scenario, editing(player, scenario)),
      result: outcome(context, player),
      stage: stage(context, player, loopCharts(context, player)),
    };
  },
};
