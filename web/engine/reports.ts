/** What a run reports. Each type mirrors the Rust type of the same name. */
import type { Preset, SignalNames } from "./scenario.ts";

export interface Progress {
  stage: "keys" | "gain" | "model" | "signals" | "gramian" | "inversion";
  /** From 0 to 1, of the call that is under way. */
  fraction: number;
  iteration: number | null;
  levels_left: number | null;
}

export interface Cost {
  encryptions: number;
  additions: number;
  plaintext_products: number;
  ciphertext_products: number;
  rotations: number;
  relinearizations: number;
  rescales: number;
  keys: number;
  depth: number;
  memory_bytes: number;
}

export interface AttackPlan {
  cooldown_start: number;
  length: number;
  cooldown_peak: number;
  cooldown_energy: number;
  cost: Cost;
  plaintext_cost: Cost;
  spectrum: [number, number] | null;
  iterations: number | null;
}

export interface Plan {
  preset: Preset;
  ring_degree: number;
  log_qp: number;
  log_qp_limit: number;
  log_scale: number;
  depth: number;
  /** `null` when the parameters are not secure. */
  security_bits: number | null;
  /** The keys follow from a seed, so they are not secret. */
  seeded: boolean;
  block_size: number;
  slots_used: number;
  request_bytes: number;
  response_bytes: number;
  epsilon: number | null;
  steps: number;
  memory_bytes: number;
  attack: AttackPlan | null;
}

/** All that is known of a run before any key exists, with the defaults filled in. */
export interface Outline {
  name: string | null;
  names: SignalNames;
  start: number;
  end: number;
  alarm_threshold: number;
  /** The plant is a quadruple tank, so its states can be drawn as water levels. */
  is_tank: boolean;
  plan: Plan;
}

/** Sixteen bytes of a real ciphertext. */
export type Preview = number[];

export interface Block {
  role: "payload" | "challenge";
  changed: boolean;
  deviation: number;
  passed: boolean;
}

export interface Check {
  accepted: boolean;
  output_block: number;
  /** In the order in which they travelled. */
  blocks: Block[];
}

export interface Step {
  k: number;
  x: number[];
  /** `null` when the response was rejected and nothing reached the plant. */
  u: number[] | null;
  uc: number[];
  y: number[];
  yc: number[];
  xc: number[];
  x_believed: number[];
  residual: number;
  alarm: boolean;
  phase: "idle" | "attack" | "cooldown";
  /** The largest difference from the unencrypted loop. */
  error: number | null;
  check: Check | null;
  wire: Record<
    "request_sent" | "request_received" | "response_sent" | "response_received",
    Preview
  >;
  times: Record<"encrypt_ms" | "attack_ms" | "evaluate_ms" | "decrypt_ms", number>;
}

/** The steps of a run so far. `steps` only ever grows. */
export interface Recording {
  readonly outline: Outline;
  readonly steps: readonly Step[];
}

export interface Diagnosis {
  open_loop_radius: number;
  closed_loop_radius: number | null;
  stable: boolean | null;
  states: number;
  controllable_states: number;
  condition: number | null;
}

export interface Problem {
  field: string;
  reason: string;
}

/** As much as can be said of a scenario that may be unfinished. */
export interface Review {
  diagnosis: Diagnosis | null;
  outline: Outline | null;
  problems: Problem[];
}
