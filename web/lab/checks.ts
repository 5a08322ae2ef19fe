/** The lab's controls for verification, and for the attacker's ways past it. */

import type {
  Blocks,
  OnRejection,
  Requests,
  Scenario,
  Targeting,
  Verification,
} from "../engine/index.ts";
import { modeChoice } from "../experiments/parts.ts";
import { learns } from "../player/learning.ts";
import { field, type Options, segmented, select } from "../ui/controls.ts";
import type { Child } from "../ui/dom.ts";
import { editAttack } from "./edits.ts";
import { type Form, fold, including } from "./form.ts";

const TARGETINGS: Options<Targeting> = [
  ["guess", "Guess"],
  ["area", "Area"],
  ["select", "Select"],
];
const TARGETING_NOTES: Record<Targeting, string> = {
  guess: "The paper’s attacker draws blocks at random.",
  area: "One level of products. For a plain injection, at λ\u00a0=\u00a04.",
  select: "Many products. For deep requests, from λ\u00a0=\u00a04.",
};
const REQUESTS: Options<Requests> = [
  ["minimal", "Minimal"],
  ["deep", "Deep"],
];
const POLICIES: Options<OnRejection> = [
  ["stop", "Stop"],
  ["hold", "Hold"],
  ["recover", "Recover"],
];
const POLICY_NOTES: Record<OnRejection, string> = {
  stop: "The run ends, as in the paper.",
  hold: "The plant keeps its last good input for a while.",
  recover: "Works out the true input, from blocks and a checksum.",
};

export function verificationChoice(form: Form): HTMLElement {
  const name = (blocks: number): string => ["Off", "Checksum only"][blocks] ?? `λ = ${blocks}`;
  const choose = (blocks: number): void => {
    form.blocks = blocks;
    form.edit();
  };
  const options = including([0, 2, 4, 8, 16, 1], form.blocks, name);
  return field("Verification", select(options, form.blocks, choose));
}

export function checkControls(form: Form): Child {
  const { draft, edit } = form;
  const { mode = "strict", checksums = 0, on_rejection = "stop" } = draft.verification ?? {};
  const { blocks = "half", targeting = "guess" } = draft.attack ?? {};
  const { requests = "minimal" } = draft;
  const verify = (change: Verification): void =>
    edit((scenario) => ({ ...scenario, verification: { ...scenario.verification, ...change } }));
  const matters = ({ verification }: Scenario): boolean => !!verification || requests === "deep";

  const ours = fold(
    "Forgers and checksums",
    targeting !== "guess" || checksums > 0 || on_rejection !== "stop" || requests === "deep",
    form.shownIf(
      "attack.targeting",
      segmented("Finding the copies", TARGETINGS, targeting, (targeting) =>
        edit((scenario) => editAttack(scenario, { targeting })),
      ),
      form.note(({ attack }) => TARGETING_NOTES[attack?.targeting ?? "guess"]),
    ),
    form.shownIf(
      (scenario) => !learns(scenario),
      segmented("Requests", REQUESTS, requests, (requests) =>
        edit((scenario) => ({ ...scenario, requests })),
      ),
    ),
    form.shownIf(
      "verification.challenges",
      segmented(
        "Checksums beside the blocks",
        including([0, 1, 2], checksums, String),
        checksums,
        (checksums) => verify({ checksums }),
      ),
    ),
    form.shownIf(
      "verification.on_rejection",
      segmented("After a rejection", POLICIES, on_rejection, (on_rejection) =>
        verify({ on_rejection }),
      ),
      form.note(({ verification }) => POLICY_NOTES[verification?.on_rejection ?? "stop"]),
    ),
  );
  return [
    form.shownIf(
      "verification.mode",
      modeChoice(mode, (mode) => verify({ mode })),
    ),
    form.shownIf(
      "attack.blocks",
      segmented(
        "Blocks attacked",
        including<Blocks>([1, "half", "all"], blocks, String),
        blocks,
        (blocks) => edit((scenario) => editAttack(scenario, { blocks })),
      ),
    ),
    form.shownIf(matters, ours),
  ];
}
