/** The attackers that the detection experiment offers, and a size of experiment that suits each. */
import type { Preset, TableSettings } from "../engine/index.ts";

interface TableAttacker {
  readonly label: string;
  readonly explanation: string;
  readonly settings: Partial<TableSettings>;
}

const guess = "It picks blocks blindly, and adds the paper’s covert attack to them.";
const ours = "Ours, not the authors’.";

export const ATTACKERS = {
  half: { label: "Guesses half the blocks (the paper’s)", explanation: guess, settings: {} },
  one: { label: "Changes one block", explanation: guess, settings: { blocks: "1" } },
  count: { label: "Changes t blocks", explanation: guess, settings: {} },
  all: {
    label: "Changes all blocks",
    explanation: "It adds the paper’s covert attack to every block.",
    settings: { blocks: "all" },
  },
  area: {
    label: "Forges with one level (area)",
    explanation: `${ours} It adds to each block the area that the other three span, which is zero for a challenge. It needs λ\u00a0=\u00a04.`,
    settings: { targeting: "area" },
  },
  select: {
    label: "Forges on deep requests (select)",
    explanation: `${ours} It finds the equal blocks with some twenty products in a row, so the requests are deep here. With 128-bit keys this takes minutes. No exact odds are known.`,
    settings: { targeting: "select" },
  },
  replay: {
    label: "Replays an old response",
    explanation: "It answers each request with the response to an earlier one.",
    settings: { strategy: "replay" },
  },
  bias: {
    label: "Adds a bias below ε",
    explanation: "It adds half of ε to every block.",
    settings: { strategy: "bias" },
  },
  nudge: {
    label: "Adds a change of 10 ε",
    explanation:
      "It adds the same to every block, which any challenge shows. A checksum alone, at λ\u00a0=\u00a01, misses it when its secret direction is nearly at right angles to the change.",
    settings: { strategy: "bias", change: 10 },
  },
  cloud: {
    label: "Is a cloud whose gain is 1 % off",
    explanation: "No message is touched: the cloud itself computes the wrong answer.",
    settings: { blocks: "0", gain_error: 0.01 },
  },
  honest: {
    label: "Changes nothing",
    explanation: "Every rejection is a false one.",
    settings: { blocks: "0" },
  },
} as const satisfies Record<string, TableAttacker>;

export type Attacker = keyof typeof ATTACKERS;

export interface TableSize {
  /** As typed. */
  lambdas: string;
  trials: number;
  checksums: number;
}

export function suitableSize(attacker: Attacker, preset: Preset | null): TableSize {
  const usual = { lambdas: "2, 4, 8, 16", trials: 100_000, checksums: 0 };
  if (attacker === "area") return { ...usual, lambdas: "4", trials: preset ? 10_000 : 100_000 };
  if (attacker === "nudge") return { ...usual, lambdas: "1, 4", checksums: 1 };
  if (attacker !== "select") return usual;
  // Each λ has deep keys of its own, and every ciphertext takes hundreds of products.
  if (preset === "secure" || preset === "full") return { ...usual, lambdas: "4", trials: 1000 };
  return preset
    ? { ...usual, lambdas: "4, 6", trials: 32 }
    : { ...usual, lambdas: "4, 6, 16", trials: 2000 };
}
