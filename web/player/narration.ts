/** One line that says what the diagram shows. */

import type { Check, Outline, Scenario, Step, StopReason, TimedSummary } from "../engine/index.ts";
import type { Tone } from "../ui/controls.ts";
import * as format from "../ui/format.ts";
import { gathering, preparation } from "./learning.ts";
import { hasForger } from "./parties.ts";
import { PHASE_NAMES, type Phase, wasChanged } from "./phases.ts";

export interface Narration {
  readonly tone: Tone;
  readonly headline: string;
  /** In the notation of `prose`. */
  readonly sentence: string;
}

/** A step in its run. */
export interface Situation {
  readonly scenario: Scenario;
  readonly outline: Outline;
  readonly step: Step;
  /** As of that step. */
  readonly summary: TimedSummary;
}

const say = (tone: Tone, headline: string, sentence: string): Narration => ({
  tone,
  headline,
  sentence,
});
const at = (k: number): string => `{k} = ${format.integer(k)}`;

const STOPS: Record<StopReason, string> = {
  rejection: "It never reaches the plant.",
  empty_pool: "No unused checksum is left, so the loop stops.",
  nothing_to_hold: "There is no input to hold yet, so the loop stops.",
  hold_limit: "Holding has reached its limit, so the loop stops.",
};

function narrateFailure({ k, outcome, phase, stop_reason }: Step, { blocks }: Check): Narration {
  const judge = blocks.every(({ passed }) => passed) ? "the checksum" : "its check";
  const failure = `The answer at ${at(k)} failed ${judge}.`;
  if (stop_reason) {
    const headline = phase === "idle" ? "Rejected" : "Attack caught";
    return say("ok", headline, `${failure} ${STOPS[stop_reason]}`);
  }
  return outcome === "recovered"
    ? say("ok", "Recovered", `${failure} The true input is worked out from it.`)
    : say("ok", "Held", `${failure} The plant keeps its last input.`);
}

/** What the plant's limits do at this step, if anything. */
function hardship({ outline, step }: Situation): string {
  const [full, empty, limited] = [step.overflowing[0], step.dry[0], step.saturated[0]];
  if (full !== undefined) return ` Tank ${full + 1} spills.`;
  if (empty !== undefined) return ` Tank ${empty + 1} is dry.`;
  if (limited === undefined) return "";
  return ` ${outline.is_tank ? "Pump" : "Input"} ${limited + 1} is at its limit.`;
}

export function narrateStep(situation: Situation): Narration {
  const { tone, headline, sentence } = narrateContest(situation);
  return say(tone, headline, sentence + hardship(situation));
}

/** How things stand between the attacker and the defences. */
function narrateContest({ scenario, outline, step, summary }: Situation): Narration {
  const { first_alarm, failed_checks } = summary;
  if (step.check && !step.check.accepted) return narrateFailure(step, step.check);
  if (hasForger(scenario) && step.check?.blocks.some(({ changed }) => changed)) {
    const alarm = first_alarm === null ? "" : ` The detector fired at ${at(first_alarm)}.`;
    return say("danger", "Forgery passes", `The copies are changed, and no challenge.${alarm}`);
  }
  if (first_alarm !== null) {
    return say("danger", "Alarm", `The residual crossed its threshold at ${at(first_alarm)}.`);
  }
  const preparing = preparation(outline, step);
  if (preparing) return say("warn", ...preparing);
  if (step.phase === "attack") {
    if (failed_checks > 0)
      return say("warn", "Attack passes", "The attack goes on, and this answer passed its check.");
    const luck = step.check ? "The check has passed so far" : "The detector is silent";
    return say("warn", "Attack unseen", `The attacker is changing the messages. ${luck}.`);
  }
  if (step.phase === "cooldown") {
    return say("warn", "Cooldown", "The attacker waits or steers until its traces are gone.");
  }
  if (outline.plan.attack && step.k >= 0) {
    const caught = `The check caught ${format.counted(failed_checks, "answer")}, and the loop goes on.`;
    return failed_checks > 0
      ? say("ok", "Attack over", caught)
      : say("warn", "Never noticed", "The attacker has left, and no alarm has gone off.");
  }
  const checked = step.check ? " Every answer is checked." : "";
  return say("info", "Normal operation", `Every message arrives as it was sent.${checked}`);
}

function verdict({ accepted, blocks, checksum }: Check): string {
  if (blocks.length === 0)
    return `The answer ${accepted ? "matches" : "does not match"} the secret checksum.`;
  const failed = blocks.filter((block) => !block.passed).length;
  if (failed > 0) return `${failed} of ${blocks.length} blocks fail the check.`;
  if (checksum === null) return "The blocks are put back in order, and the check passes.";
  return `The blocks pass, ${accepted ? "and so does" : "but not"} the secret checksum.`;
}

/** What happens to the request and to the response. */
function crossings({ scenario, step }: Situation): [request: string, response: string] {
  const [request, response] = [wasChanged(step, "request"), wasChanged(step, "response")];
  const untouched = "The answer crosses the network unchanged.";
  const targeting = step.phase === "idle" ? undefined : scenario.attack?.targeting;
  if (targeting === "area") {
    return [
      "The forger lets the measurement pass, and computes four areas from it, all encrypted.",
      response ? "The forger adds the areas. They are zero in the challenges." : untouched,
    ];
  }
  if (targeting === "select") {
    const sequel = request ? ", and adds −{a_y} times those marks" : "";
    return [
      `The forger marks the equal blocks under encryption${sequel}.`,
      response ? "The forger adds {a_u} times its marks, without reading them." : untouched,
    ];
  }
  return [
    request
      ? "The attacker adds Enc(−{a_y}) to the measurement, without reading it."
      : "The measurement crosses the network unchanged.",
    response ? "The attacker changes the answer, without reading it." : untouched,
  ];
}

const ACTUATIONS: Record<Step["outcome"], string> = {
  unchecked: "The input {u} drives the plant.",
  accepted: "The input {u} drives the plant.",
  recovered: "The recovered input has passed the checksum, and drives the plant.",
  held: "The answer is thrown away, and the last input that passed drives the plant again.",
  rejected: "Nothing reaches the plant, and the loop stops.",
};

export function narratePhase(situation: Situation, phase: Phase): Narration {
  const { step, outline } = situation;
  const { request_bytes, request_level } = outline.plan;
  const [tamperRequest, tamperResponse] = gathering(outline, step) ?? crossings(situation);
  const depth = request_level > 1 ? `, deep enough for ${request_level} products in a row` : "";
  const sentences: Record<Phase, string> = {
    measure: "The sensor reads the outputs {y}.",
    encode: "Copies of {y} are shuffled among challenges whose answers are known.",
    encrypt: `The public key turns the numbers into a ciphertext of ${format.bytes(request_bytes)}${depth}.`,
    tamperRequest,
    evaluate: "The cloud applies its encrypted gain. It never sees a number.",
    tamperResponse,
    decrypt: "The secret key turns the answer back into numbers.",
    verify: step.check ? verdict(step.check) : "",
    actuate: ACTUATIONS[step.outcome],
  };
  const isTampering =
    (phase === "tamperRequest" && wasChanged(step, "request")) ||
    (phase === "tamperResponse" && wasChanged(step, "response"));
  return isTampering
    ? say("danger", "Tamper", sentences[phase])
    : say("info", PHASE_NAMES[phase], sentences[phase]);
}
