import { constantPush, editAttack } from "../../lab/edits.ts";
import { outcome } from "../../panels/outcome.ts";
import { Player } from "../../player/player.ts";
import { loopCharts, stage } from "../../player/stage.ts";
import { slider } from "../../ui/controls.ts";
import * as format from "../../ui/format.ts";
import { closeUp, editing, type Scene } from "../scene.ts";

export const injection: Scene = {
  id: "injection",
  label: "Injection",
  title: "A crude attack sets off the alarm",
  paragraphs: [
    "At {k} = 0 the [attacker|attack] starts adding to the encrypted pump commands, and the water rises.",
    "But the controller has a model too. It knows what it asked for, so it knows which levels to [expect|belief]. The gap between those and the [measured|plant] ones is the *residual*, and a large residual raises an alarm.",
  ],
  task: "How gently must the attacker push to go unnoticed?",
  equations: [
    ["The attacker adds its signal {a_u} to the controller’s answer.", "injection"],
    [
      "The detector estimates the state from {u_c} and {y_c}, and fires when its prediction misses by more than a threshold.",
      "residual",
    ],
  ],
  exhibit(context) {
    const scenario = closeUp("tank-injection");
    const player = new Player(context, scenario, { from: -6, until: 2 });
    const edit = editing(player, scenario);
    const range = {
      min: 0,
      max: 2,
      step: 0.05,
      value: scenario.attack?.inputs?.[0]?.[0] ?? 0,
      format: format.fixed,
    };
    const controls = slider("Push on each pump", range, (size) =>
      edit((current) => editAttack(current, { inputs: constantPush(current, size) })),
    );
    return {
      player,
      controls,
      result: outcome(context, player),
      stage: stage(context, player, loopCharts(context, player)),
    };
  },
};
