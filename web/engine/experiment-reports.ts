/** What the experiments take and report. Each type mirrors the Rust type of the same name. */
import type { Preview } from "./reports.ts";
import type { Mode, Preset } from "./scenario.ts";

export interface TableSettings {
  lambdas: number[];
  trials: number;
  /** `null` runs the same code on plain slots. */
  preset: Preset | null;
  strategy: "guess" | "replay" | "bias";
  /** `half`, `all`, or a count. */
  blocks: string;
  mode: Mode;
}

export interface Cell {
  /** The step at which the attack was detected; `null` for never. */
  step: number | null;
  count: number;
  rate: number;
  low: number;
  high: number;
  exact: number;
  printed: number | null;
}

export interface Row {
  lambda: number;
  trials: number;
  cells: Cell[];
  verifications: number;
  accepted: number;
  corrupted: number;
  exact_corrupted: number;
  largest_accepted_error: number;
}

export interface TableReport {
  rows: Row[];
  fraction: number;
  encrypted: boolean;
  ring_degree: number | null;
  security_bits: number | null;
  epsilon: number;
  packed_steps: number;
}

export interface LambdaChoice {
  lambda: number;
  exact_bits: number;
  bound_bits: number;
  bound_lambda: number;
  slots_used: number;
  slots_available: number;
}

export interface StepCost {
  request_bytes: number;
  response_bytes: number;
  client_ms: number;
  server_ms: number;
}

export interface Overhead {
  ring_degree: number;
  security_bits: number | null;
  without: StepCost;
  with: StepCost;
}

export interface Malleated {
  before: Preview;
  addend: Preview;
  after: Preview;
  decrypted: number;
  bytes: number;
  ring_degree: number;
  security_bits: number | null;
}

export interface BiasEffect {
  biased: number;
  accepted: number;
  largest_shift: number;
  largest_level: number;
  ring_degree: number;
  security_bits: number | null;
}
