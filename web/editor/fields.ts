/** The editor's fields. Each is named by its path in the scenario file, as errors are. */
import type { Options } from "../ui/controls.ts";

/** What is typed in each field, by path. It need not be valid. */
export type Draft = Readonly<Record<string, string>>;

export interface Field {
  readonly path: string;
  readonly label: string;
  readonly kind: "matrix" | "vector" | "number" | "text" | "word" | "names" | "choice";
  /** Shown in an empty field: what leaving it empty means. */
  readonly empty?: string;
  readonly options?: Options<string>;
  /** A field that does not apply is hidden and left out of the scenario, but keeps its text. */
  readonly applies?: (draft: Draft) => boolean;
}

export interface Section {
  readonly id: "plant" | "controller" | "attack" | "verification" | "run" | "signals";
  readonly title: string;
  readonly hint: string;
  readonly fields: readonly Field[];
  /** Fields that most scenarios leave empty, folded away under a title. */
  readonly more?: { readonly title: string; readonly fields: readonly Field[] };
}

const is =
  (path: string, ...values: string[]) =>
  (draft: Draft): boolean =>
    values.includes(draft[path] ?? "");

const isContinuous = is("plant.continuous", "true");
const isCovert = is("attack.kind", "covert");
const hasInputs = is("attack.kind", "covert", "injection");
const isAttacked = (draft: Draft): boolean => Boolean(draft["attack.kind"]);
const isVerified = (draft: Draft): boolean => Boolean(draft["verification.lambda"]?.trim());
const cools =
  (...kinds: string[]) =>
  (draft: Draft): boolean =>
    hasInputs(draft) && is("attack.cooldown.kind", ...kinds)(draft);

// biome-ignore format: a table reads best with one field to a line
export const SECTIONS: readonly Section[] = [
  {
    id: "plant",
    title: "Plant",
    hint: "x⁺ = A x + B u, y = C x. Paste matrices from MATLAB, NumPy, JSON, CSV or a spreadsheet.",
    fields: [
      { path: "plant.A", label: "A", kind: "matrix", empty: "[0.9 0.1; 0 0.8]" },
      { path: "plant.B", label: "B", kind: "matrix", empty: "[0; 1]" },
      { path: "plant.C", label: "C", kind: "matrix", empty: "[1 0]" },
      { path: "plant.x0", label: "Initial state x0", kind: "vector", empty: "[1 0]" },
      { path: "plant.continuous", label: "Model", kind: "choice", options: [["", "Discrete time"], ["true", "Continuous time"]] },
      { path: "plant.sample_time", label: "Sample time (zero-order hold)", kind: "number", applies: isContinuous },
    ],
  },
  {
    id: "controller",
    title: "Controller",
    hint: "u = u0 − K y + H xc, xc⁺ = F xc + G y. Without F, G and H it is static.",
    fields: [
      { path: "controller.K", label: "K", kind: "matrix" },
      { path: "controller.u0", label: "Offset u0", kind: "vector" },
    ],
    more: {
      title: "Dynamics, for PI, PID or an observer",
      fields: [
        { path: "controller.F", label: "F", kind: "matrix" },
        { path: "controller.G", label: "G", kind: "matrix" },
        { path: "controller.H", label: "H", kind: "matrix" },
        { path: "controller.xc0", label: "Initial state xc0", kind: "vector" },
      ],
    },
  },
  {
    id: "attack",
    title: "Attack",
    hint: "It starts at k = 0.",
    fields: [
      { path: "attack.kind", label: "Kind of attack", kind: "choice", options: [["", "None"], ["injection", "Injection"], ["covert", "Covert"], ["replay", "Replay"], ["bias", "Bias below ε"]] },
      { path: "attack.model", label: "Attacker’s model", kind: "choice", options: [["", "Plaintext"], ["encrypted", "Encrypted"]], applies: isCovert },
      { path: "attack.cooldown.kind", label: "Cooldown", kind: "choice", options: [["", "Active"], ["passive", "Passive"], ["none", "None"]], applies: hasInputs },
      { path: "attack.cooldown.steps", label: "Cooldown steps", kind: "number", empty: "one a state", applies: cools("") },
      { path: "attack.cooldown.threshold", label: "Cooldown threshold", kind: "number", applies: cools("passive") },
      { path: "attack.length", label: "Length L", kind: "number", empty: "just enough", applies: (draft) => isAttacked(draft) && !cools("passive")(draft) },
      { path: "attack.blocks", label: "Blocks changed", kind: "word", empty: "half", applies: (draft) => isAttacked(draft) && isVerified(draft) },
      { path: "attack.inputs", label: "Attack signal, one row a step", kind: "matrix", applies: hasInputs },
    ],
    more: {
      title: "What the attacker believes",
      fields: [
        { path: "attack.assumed_model.A", label: "Assumed A", kind: "matrix", empty: "the plant’s", applies: hasInputs },
        { path: "attack.assumed_model.B", label: "Assumed B", kind: "matrix", empty: "the plant’s", applies: hasInputs },
        { path: "attack.assumed_model.C", label: "Assumed C", kind: "matrix", empty: "the plant’s", applies: hasInputs },
        { path: "attack.assumed_model.gain_error", label: "Relative error in B", kind: "number", empty: "0", applies: hasInputs },
        { path: "attack.spectrum", label: "Bounds on the Gramian’s spectrum", kind: "vector", empty: "the enclosing powers of ten", applies: (draft) => isCovert(draft) && is("attack.model", "encrypted")(draft) },
      ],
    },
  },
  {
    id: "verification",
    title: "Verification",
    hint: "An even number of blocks λ turns it on.",
    fields: [
      { path: "verification.lambda", label: "Blocks λ", kind: "number", empty: "off" },
      { path: "verification.mode", label: "Verifier", kind: "choice", options: [["", "Strict"], ["paper", "As printed"]], applies: isVerified },
      { path: "verification.epsilon", label: "Tolerance ε", kind: "number", empty: "from the noise", applies: isVerified },
      { path: "verification.challenges", label: "Challenges M", kind: "number", empty: "default", applies: isVerified },
    ],
  },
  {
    id: "run",
    title: "Run",
    hint: "A seed makes the run repeatable, and its keys not secret.",
    fields: [
      { path: "name", label: "Name", kind: "text" },
      { path: "time.start", label: "First step", kind: "number", empty: "default" },
      { path: "time.end", label: "Last step", kind: "number", empty: "default" },
      { path: "detector.threshold", label: "Alarm threshold", kind: "number", empty: "default" },
      { path: "preset", label: "Encryption", kind: "choice", options: [["", "Reduced"], ["secure", "Secure"], ["full", "Full"]] },
      { path: "seed", label: "Seed", kind: "word", empty: "random" },
    ],
  },
  {
    id: "signals",
    title: "Names of the signals",
    hint: "One name a line.",
    fields: [
      { path: "signals.states", label: "States", kind: "names", empty: "x1\nx2" },
      { path: "signals.inputs", label: "Inputs", kind: "names", empty: "u1" },
      { path: "signals.outputs", label: "Outputs", kind: "names", empty: "y1" },
    ],
  },
];

export const FIELDS: readonly Field[] = SECTIONS.flatMap(({ fields, more }) => [
  ...fields,
  ...(more?.fields ?? []),
]);

export const applies = (field: Field, draft: Draft): boolean => field.applies?.(draft) ?? true;
