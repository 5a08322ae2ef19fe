/** Scenario files, links and CSV. These need `loadEngine()` to have resolved. */
import * as wasm from "../pkg/covertlab_wasm.js";
import { asCovertlabError } from "./errors.js";
import type { Recording } from "./reports.js";
import type { ScenarioSource } from "./scenario.js";

/** Makes a wasm function throw `CovertlabError`s. */
export function guarded<Parameters extends unknown[], Result>(
  call: (...parameters: Parameters) => Result,
): (...parameters: Parameters) => Result {
  return (...parameters) => {
    try {
      return call(...parameters);
    } catch (thrown) {
      throw asCovertlabError(thrown);
    }
  };
}

export function scenarioBytes(source: ScenarioSource): Uint8Array {
  if (source instanceof Uint8Array) return source;
  return new TextEncoder().encode(typeof source === "string" ? source : JSON.stringify(source, keepNonFinite));
}

// JSON.stringify would write null, which reads as "use the default".
function keepNonFinite(_key: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

function onScenario<Result>(call: (file: Uint8Array) => Result): (source: ScenarioSource) => Result {
  return guarded((source) => call(scenarioBytes(source)));
}

/** Reads a scenario however it was saved, and gives its clean form. */
export const readScenario = onScenario(wasm.readScenario);

/** The text of a scenario file, for saving. */
export const writeScenario = onScenario(wasm.writeScenario);

/** Checks everything about a scenario and plans its run, without making keys. */
export const outlineScenario = onScenario(wasm.outlineScenario);

/** The scenario, packed into characters that are safe in a URL's fragment. */
export const packLink = onScenario(wasm.packLink);

export const unpackLink = guarded(wasm.unpackLink);

/** The built-in scenarios. */
export const examples = guarded(wasm.examples);

/** The plant's model as an attacker would assume it whose B is off by the factor `1 + relative`. */
export const modelWithGainError = guarded((source: ScenarioSource, relative: number) =>
  wasm.modelWithGainError(scenarioBytes(source), relative),
);

/** The steps so far, in the columns of `covertlab run --format csv`. */
export const runCsv = guarded(({ outline, steps }: Recording) => wasm.runCsv(outline, steps));
