import { example } from "../../engine/index.ts";
import { cloudPanel, networkPanel } from "../../panels/traffic.ts";
import { Player } from "../../player/player.ts";
import { chart, stage } from "../../player/stage.ts";
import { button } from "../../ui/controls.ts";
import type { Scene } from "../scene.ts";

export const loop: Scene = {
  id: "loop",
  label: "The loop",
  title: "A controller that cannot read its own data",
  paragraphs: [
    "Two pumps hold the water levels of four tanks steady. Their controller runs on someone else’s computer, so each measurement is encrypted before it leaves the plant.",
    "The encryption is *homomorphic*: the cloud can add and multiply what it cannot read. It finds the right input without learning a single number.",
    "Nothing here is a recording. Your browser is doing the cryptography now.",
  ],
  task: "Follow one measurement around the loop, a click at a time.",
  equations: [
    ["The plant is linear. Its levels {x} are measured from an operating point.", "plant"],
    ["The controller feeds back the outputs that it receives.", "controller"],
    [
      "Double brackets mean encrypted. A matrix is kept as its diagonals, and multiplies a vector by rotating it.",
      "diagonals",
    ],
  ],
  exhibit(context) {
    const player = new Player(context, example("tank-nominal"), { speed: 4 });
    const panels = [
      chart(context, player, "outputs", "The plant sees numbers"),
      networkPanel(context, player),
      cloudPanel(context, player),
    ];
    const controls = button("Follow the measurement", () => player.nextPhase(), { icon: "right" });
    return { player, controls, stage: stage(context, player, panels) };
  },
};
