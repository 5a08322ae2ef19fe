/** The changes that the lab's controls make to a scenario. Each gives a new scenario. */

import type { Attack, Cooldown, Scenario } from "../engine/index.ts";

export type AttackChoice = "none" | Attack["kind"];

const DEFAULT_ATTACK_STEPS = 5;
/** A passive cooldown waits for the plant to settle, which can take this long. */
const PASSIVE_END = 400;
/** Steps shown after an attack, to see that it left no trace. */
const AFTERMATH = 10;

export function editAttack(scenario: Scenario, change: Partial<Attack>): Scenario {
  return scenario.attack ? { ...scenario, attack: { ...scenario.attack, ...change } } : scenario;
}

/** Pushes every input by `size` for a few steps. */
export function constantPush({ plant }: Scenario, size: number): number[][] {
  return Array.from({ length: DEFAULT_ATTACK_STEPS }, () => (plant.B[0] ?? []).map(() => size));
}

/** The scenario with a covert attack, which has every setting that the other kinds have. */
export function asCovert(scenario: Scenario): Scenario {
  if (scenario.attack?.kind === "covert") return scenario;
  const { inputs = constantPush(scenario, 1), blocks } = scenario.attack ?? {};
  return { ...scenario, attack: { kind: "covert", inputs, blocks } };
}

/** Turns a covert attack into another kind. The kind that the file had keeps its own settings. */
export function withAttack(covert: Scenario, kind: AttackChoice, written?: Attack): Scenario {
  if (kind === "none") return { ...covert, attack: undefined };
  const blocks = covert.verification && covert.attack?.blocks;
  if (kind === "covert") return editAttack(covert, { blocks });
  const injected = kind === "injection" && { inputs: covert.attack?.inputs, blocks };
  return { ...covert, attack: { ...(written?.kind === kind && written), kind, ...injected } };
}

/** The steps of the active cooldown, or those that it would have if it were chosen. */
export function cooldownSteps({ attack, plant }: Scenario): number {
  return (attack?.cooldown?.kind === "active" && attack.cooldown.steps) || plant.A.length;
}

/** Changes the cooldown but not its start, and lengthens the run to show all of it. */
export function withCooldown(scenario: Scenario, cooldown: Cooldown): Scenario {
  const { attack, time } = scenario;
  const steps = cooldownSteps(editAttack(scenario, { cooldown }));
  const start =
    attack?.length === undefined
      ? (attack?.inputs?.length ?? 0)
      : attack.length - cooldownSteps(scenario);
  const length = Math.max(start, attack?.inputs?.length ?? 0) + steps;
  const needed = cooldown.kind === "passive" ? PASSIVE_END : length + AFTERMATH;
  const isStretched = attack?.cooldown?.kind === "passive" && time?.end === PASSIVE_END;
  const end = Math.max(needed, isStretched ? 0 : (time?.end ?? 0));
  return { ...editAttack(scenario, { cooldown, length }), time: { ...time, end } };
}

export function withModelError(scenario: Scenario, gain_error: number): Scenario {
  return editAttack(scenario, { assumed_model: { ...scenario.attack?.assumed_model, gain_error } });
}
