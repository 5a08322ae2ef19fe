import type { Child } from "../ui/dom.ts";
import type { Player } from "./player.ts";

/** A scene or a scenario in parts, which the tour and an embed each arrange in their own way. */
export interface Exhibit {
  readonly stage: HTMLElement;
  /** The one thing to try. */
  readonly controls?: Child;
  /** What came of trying it. */
  readonly result?: HTMLElement;
  readonly player?: Player;
}
