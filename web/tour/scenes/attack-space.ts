import { editAttack } from "../../lab/edits.ts";
import { costPanel } from "../../panels/cost.ts";
import { holdingsPanel } from "../../panels/holdings.ts";
import { Player } from "../../player/player.ts";
import { chart, stage } from "../../player/stage.ts";
import { closeUp, type Scene } from "../scene.ts";
import { spaceMap } from "../space-map.ts";

export const attackSpace: Scene = {
  id: "attack-space",
  label: "Attack space",
  title: "Know more, or compute more",
  paragraphs: [
    "The two attackers are ends of one trade-off. The first knows the plant, and only has to add ciphertexts, which almost any homomorphic scheme allows.",
    "The second knows nothing that it can read. It makes up for that with products and rotations: the very features that make a scheme good for control.",
    "So a stronger cipher is no cure. The loop needs a check.",
  ],
  task: "Click each attacker on the map to run it.",
  equations: [
    ["The attacker with a plaintext model needs one operation.", "additive"],
    [
      "The other also multiplies and rotates slots, to a fixed depth. Neither needs bootstrapping.",
      "advanced",
    ],
  ],
  exhibit(context) {
    const scenario = closeUp("tank-covert");
    const player = new Player(context, scenario, { from: -2, speed: 10 });
    const map = spaceMap((model) => player.load(editAttack(scenario, { model })));
    const panels = [
      holdingsPanel(context, player),
      costPanel(context, player),
      chart(context, player, "outputs"),
    ];
    return { player, stage: stage(context, player, panels, map) };
  },
};
