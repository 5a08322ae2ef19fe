/** The lab's controls, in their groups. */

import type { Outline, Preset, Scenario } from "../engine/index.ts";
import { PRESETS } from "../experiments/parts.ts";
import { segmented } from "../ui/controls.ts";
import { type Child, h } from "../ui/dom.ts";
import { attackChoice, attackControls } from "./attack.ts";
import { checkControls, verificationChoice } from "./checks.ts";
import type { Form } from "./form.ts";
import { processControls } from "./process.ts";

const PRESET_NOTES: Record<Preset, string> = {
  reduced: "A small ring: instant, and not secure.",
  secure: "The smallest ring that gives 128 bits.",
  full: "The paper’s ring dimension, 2¹⁷.",
};

/** The choice of attack and of verification, which is all that an embed offers. */
export const essentials = (form: Form): HTMLElement[] => [
  attackChoice(form),
  verificationChoice(form),
];

interface Settings {
  readonly sections: readonly HTMLElement[];
  /** Offers what suits the plant that a run has found. */
  suit(outline: Outline): void;
}

/** All the controls. `source` is the choice of scenario, which heads those for the plant. */
export function settings(form: Form, source: Child): Settings {
  const process = processControls(form);
  const keys = segmented("Encryption", PRESETS, form.draft.preset ?? "reduced", (preset) =>
    form.edit((scenario): Scenario => ({ ...scenario, preset })),
  );
  const groups = [
    [source, process.element],
    [attackChoice(form), attackControls(form)],
    [verificationChoice(form), checkControls(form)],
    [keys, form.note(({ preset }) => PRESET_NOTES[preset ?? "reduced"])],
  ];
  return {
    sections: groups.map((group) => h("div", { class: "choices" }, group)),
    suit({ is_tank }) {
      if (is_tank) process.tanks.hidden = false;
    },
  };
}
