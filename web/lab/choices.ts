/** Controls that the lab and the tour share. */

import {
  type Attack,
  type Cooldown,
  cooldownSteps,
  dimensions,
  type Scenario,
} from "../engine/index.ts";
import { type Options, segmented, slider } from "../ui/controls.ts";
import { h } from "../ui/dom.ts";
import * as format from "../ui/format.ts";
import { editAttack, peakOf, withEnding, withModelError } from "./edits.ts";

/** Applies a change to the scenario, and runs the result. */
export type Edit = (change: (scenario: Scenario) => Scenario) => void;

const PASSIVE_THRESHOLD = 0.02;
const LONG_COOLDOWN = 40;

export function modelChoice({ attack }: Scenario, edit: Edit): HTMLElement {
  return segmented<NonNullable<Attack["model"]>>(
    "Attacker’s model",
    [
      ["plaintext", "Plaintext"],
      ["encrypted", "Encrypted"],
    ],
    attack?.model ?? "plaintext",
    (model) => edit((scenario) => editAttack(scenario, { model })),
  );
}

export function modelErrorSlider({ attack }: Scenario, edit: Edit): HTMLElement {
  const value = 100 * (attack?.assumed_model?.gain_error ?? 0);
  const reach = Math.max(20, Math.ceil(Math.abs(value)));
  const signed = (percent: number): string =>
    `${percent > 0 ? "+" : ""}${format.percent(percent / 100, 1)}`;
  return slider(
    "Model error in B",
    { min: -reach, max: reach, step: 0.5, value, format: signed },
    (percent) => edit((scenario) => withModelError(scenario, percent / 100)),
  );
}

/** A slider in the user's units, between two multiples of the size at which it starts. */
export function sizeSlider(
  label: string,
  value: number,
  [least, most]: readonly [number, number],
  onChange: (size: number) => void,
): HTMLElement {
  const times = (factor: number): number => Number((factor * value).toPrecision(12));
  const range = { min: times(least), max: times(most), step: times(0.05), value };
  return slider(label, { ...range, format: (size) => format.number(size) }, onChange);
}

type Ending = Cooldown["kind"] | "limited";

const ENDINGS: Options<Ending> = [
  ["none", "None"],
  ["passive", "Passive"],
  ["active", "Active"],
];

/** With `offersLimit`, an active cooldown can be given by its largest input as well. */
export function cooldownChoice(
  initial: Scenario,
  edit: Edit,
  { offersLimit = false } = {},
): HTMLElement {
  const written = initial.attack?.cooldown;
  const ownLimit = written?.kind === "active" ? written.limit : undefined;
  const limit = ownLimit ?? (peakOf(initial.attack?.inputs ?? []) || 1);
  // A limit that no cooldown can keep has no number of steps, and must not keep the form from opening.
  const value = cooldownSteps(ownLimit ? editAttack(initial, { cooldown: undefined }) : initial);
  const cooldowns: Record<Ending, Cooldown> = {
    none: { kind: "none" },
    passive:
      written?.kind === "passive" ? written : { kind: "passive", threshold: PASSIVE_THRESHOLD },
    active: { kind: "active", steps: value },
    limited: { kind: "active", limit },
  };
  const reveal = (ending: Ending): void => {
    duration.hidden = ending !== "active";
    size.hidden = ending !== "limited";
  };
  const choose = (ending: Ending): void => {
    reveal(ending);
    edit((scenario) => withEnding(scenario, cooldowns[ending]));
  };
  const { states } = dimensions(initial);
  const range = {
    min: Math.min(value, states),
    max: Math.max(value, states + 1, LONG_COOLDOWN),
    step: 1,
    value,
    format: (steps: number) => format.counted(steps, "step"),
  };
  const duration = slider("Length", range, (steps) => {
    cooldowns.active = { kind: "active", steps };
    choose("active");
  });
  const size = sizeSlider("Largest input", limit, [0.1, 5], (limit) => {
    cooldowns.limited = { kind: "active", limit };
    choose("limited");
  });
  const chosen = ownLimit ? "limited" : (written?.kind ?? "active");
  reveal(chosen);
  const endings: Options<Ending> = offersLimit ? [...ENDINGS, ["limited", "Limited"]] : ENDINGS;
  const kinds = segmented("Cooldown", endings, chosen, choose);
  return h("div", { class: "choices" }, kinds, duration, offersLimit && size);
}
