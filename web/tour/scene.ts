import { example, type Scenario } from "../engine/index.ts";
import type { Edit } from "../lab/choices.ts";
import type { Exhibit } from "../player/exhibit.ts";
import type { Cue, Player } from "../player/player.ts";
import type { ViewContext } from "../ui/view.ts";
import type EQUATIONS from "./equations.json";

/** One stop on the tour. Its sentences are in the notation of `prose`. */
export interface Scene {
  /** Part of the scene's address, so it never changes. */
  readonly id: string;
  readonly label: string;
  readonly title: string;
  readonly paragraphs: readonly string[];
  readonly task: string;
  readonly equations: readonly (readonly [lead: string, name: keyof typeof EQUATIONS])[];
  exhibit(context: ViewContext): Exhibit;
}

/** A built-in scenario over fewer steps, so that its attack fills more of the charts. */
export function closeUp(id: string): Scenario {
  return { ...example(id), time: { start: -10, end: 20 } };
}

/** Lets a scene's control change its scenario. `cueOf` says how to play the result. */
export function editing(
  player: Player,
  initial: Scenario,
  cueOf?: (scenario: Scenario) => Cue,
): Edit {
  let scenario = initial;
  return (change) => {
    scenario = change(scenario);
    player.load(scenario, cueOf?.(scenario));
  };
}
