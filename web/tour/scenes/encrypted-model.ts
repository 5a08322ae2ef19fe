import { example } from "../../engine/index.ts";
import { modelChoice } from "../../lab/choices.ts";
import { costPanel } from "../../panels/cost.ts";
import { holdingsPanel } from "../../panels/holdings.ts";
import { inversionPanel } from "../../panels/inversion.ts";
import { outcome } from "../../panels/outcome.ts";
import { Player } from "../../player/player.ts";
import { stage } from "../../player/stage.ts";
import { editing, type Scene } from "../scene.ts";

export const encryptedModel: Scene = {
  id: "encrypted-model",
  label: "Encrypted model",
  title: "The same attack, with a model it cannot read",
  paragraphs: [
    "Keeping the model secret does not help. An *encrypted* model is enough, and one could be fitted to the encrypted traffic.",
    "This [attacker|attack] does all its sums on ciphertexts, even the matrix inverse for the cooldown. Each product uses up one of a ciphertext’s limited *levels*. It hides perfectly, and never learns what it has done to the plant.",
  ],
  task: "Swap the two attackers. The tanks move alike; compare what each one pays.",
  equations: [
    ["The attacker’s simulation, with every quantity encrypted.", "sealedDeviation"],
    ["The cooldown needs the inverse of the Gramian {G}.", "pseudoInverse"],
    [
      "Ciphertexts cannot be divided. This Chebyshev iteration needs only products: {Z} starts as {G}, shifted and scaled by its bounds, and {v}/{r} tends to the solution.",
      "chebyshev",
    ],
  ],
  exhibit(context) {
    const scenario = example("tank-covert-encrypted");
    const player = new Player(context, scenario, { from: -4, until: 8 });
    const panels = [holdingsPanel, inversionPanel, costPanel].map((panel) =>
      panel(context, player),
    );
    return {
      player,
      controls: modelChoice(scenario, editing(player, scenario)),
      result: outcome(context, player),
      stage: stage(context, player, panels),
    };
  },
};
