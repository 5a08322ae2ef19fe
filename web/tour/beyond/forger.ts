import { tex } from "covertlab:tex";
import type { Scenario, Targeting } from "../../engine/index.ts";
import { editAttack } from "../../lab/edits.ts";
import { scorePanel } from "../../panels/score.ts";
import { triangles } from "../../panels/triangles.ts";
import { chart, stage } from "../../player/stage.ts";
import { segmented } from "../../ui/controls.ts";
import { type Scene, sceneRun, tankScenario } from "../scene.ts";

const STEPS = 30;

/** The plant holds its input after a failed check, so that every step can be counted. */
function longForgery(): Scenario {
  const inputs = Array.from({ length: STEPS }, () => [1, 1]);
  return {
    ...tankScenario("tank-area"),
    time: { start: -20, end: STEPS - 1 },
    attack: { kind: "injection", targeting: "area", inputs },
    verification: { lambda: 4, on_rejection: "hold", hold_limit: STEPS },
  };
}

export const forger: Scene = {
  id: "forger",
  label: "Forger",
  title: "A forger does not have to guess",
  paragraphs: [
    "Draw each block as a point. The two [copies|copy] land on one spot. Leave out a [challenge|challenge], and the other three make a flat triangle. Leave out a copy, and they do not.",
    "An area takes two encrypted products. The forger adds the other three’s area, scaled up, to each answer. That changes just the copies, though it never sees them.",
    "The changes agree if the copies are neighbours (4 is next to 1). Two steps in three pass; a guesser gets one in six.",
  ],
  task: "Find a step that the forger fails, and see why. Then let it guess.",
  equations: [
    [
      "With {a}, {b} and {c} the three blocks after block {i}, in a ring, and {m} a whole number, the forger adds this to the answer. It cannot tell how much that is, so it corrupts the input and cannot steer it.",
      tex`d_i = m \det(b - a,\; c - a)`,
    ],
    [
      "Copies that face each other get opposite signs, and fail. Of the six ways to place two copies, four make them neighbours.",
      tex`\Pr[\text{passes}] \approx \frac{4}{6}`,
    ],
    [
      "This trick needs {λ} = 4. If requests allow some twenty products in a row, the lab’s *select* forger marks equal blocks at larger {λ} too, and carries a whole covert attack through.",
      tex`\bigl(1 - \|w_i - w_j\|^2 / R^2\bigr)^{2^t}`,
    ],
  ],
  exhibit(context) {
    const { player, scenario, edit } = sceneRun(context, longForgery(), () => ({
      from: -1,
      speed: 1,
    }));
    const panels = [scorePanel(context, player), chart(context, player, "inputs")];
    return {
      player,
      controls: segmented<Targeting>(
        "The attacker",
        [
          ["area", "Forges"],
          ["guess", "Guesses"],
        ],
        scenario.attack?.targeting ?? "area",
        (targeting) => edit((current) => editAttack(current, { targeting })),
      ),
      stage: stage(context, player, panels, triangles(context, player)),
    };
  },
};
