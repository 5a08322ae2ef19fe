import { example } from "../../engine/index.ts";
import { gameView } from "../../experiments/index.ts";
import { checkPanels } from "../../panels/check.ts";
import { Player } from "../../player/player.ts";
import { stage } from "../../player/stage.ts";
import { segmented } from "../../ui/controls.ts";
import { h } from "../../ui/dom.ts";
import type { Scene } from "../scene.ts";

export const verification: Scene = {
  id: "verification",
  label: "Verification",
  title: "Hide the measurement among decoys",
  paragraphs: [
    "A ciphertext has hundreds or thousands of slots, and the loop uses a handful. The plant fills spare ones with [copies|plant] of its measurement and with [challenges|belief] whose answers it knows, then shuffles these {λ} blocks.",
    "The [attacker|attack] must change every copy and no challenge, blindly, at every step. One slip gives it away. The messages are not a byte longer.",
  ],
  task: "Watch the check, then see how long you last.",
  equations: [
    ["Ecd shuffles the copies and the challenges with a fresh secret permutation {P}.", "encode"],
    [
      "DcdVrfy undoes it, and holds each challenge’s answer against the known one. In strict mode the copies must agree as well.",
      "verify",
    ],
    ["A blind guess is right with probability", "guess"],
  ],
  exhibit(context) {
    const player = new Player(context, example("tank-caught"), { from: -4, speed: 1 });
    const watched = stage(context, player, checkPanels(context, player));
    const played = h("div", { class: "hosted", hidden: true });
    const choose = (isPlaying: boolean): void => {
      if (isPlaying && !played.firstChild) played.append(gameView(context));
      watched.hidden = isPlaying;
      played.hidden = !isPlaying;
      if (isPlaying) player.pause();
      else player.load(player.moment.value.computation.scenario);
    };
    return {
      player,
      controls: segmented(
        "Your part",
        [
          [false, "Watch"],
          [true, "Play the attacker"],
        ],
        false,
        choose,
      ),
      stage: h("div", { class: "either" }, watched, played),
    };
  },
};
