/** The scenario file, as docs/scenarios.md describes it. */

export type Matrix = number[][];
export type Preset = "reduced" | "secure" | "full";
export type Mode = "strict" | "paper";
export type Blocks = "half" | "all" | number;

export interface Model {
  A: Matrix;
  B: Matrix;
  C: Matrix;
}

export interface Plant extends Model {
  x0: number[];
  /** Makes A and B a continuous-time model, held for this long between steps. */
  sample_time?: number;
}

export interface Controller {
  K: Matrix;
  u0: number[];
  F?: Matrix;
  G?: Matrix;
  H?: Matrix;
  xc0?: number[];
}

export type Cooldown =
  | { kind: "active"; steps?: number }
  | { kind: "passive"; threshold: number }
  | { kind: "none" };

export interface Attack {
  kind: "injection" | "covert" | "replay" | "bias";
  inputs?: Matrix;
  model?: "plaintext" | "encrypted";
  length?: number;
  cooldown?: Cooldown;
  assumed_model?: Model;
  spectrum?: [number, number];
  blocks?: Blocks;
}

export interface Verification {
  lambda: number;
  mode?: Mode;
  epsilon?: number;
  challenges?: number;
}

export interface SignalNames {
  states: string[];
  inputs: string[];
  outputs: string[];
}

export interface Scenario {
  version?: number;
  name?: string;
  names?: Partial<SignalNames>;
  plant: Plant;
  controller: Controller;
  time?: { start?: number; end?: number };
  attack?: Attack;
  verification?: Verification;
  detector?: { threshold?: number };
  preset?: Preset;
  /** A seed beyond 2^53 is a string of digits, which JavaScript does not round. */
  seed?: number | string;
}

/** A scenario, or the text or bytes of a scenario file. */
export type ScenarioSource = Scenario | string | Uint8Array;
