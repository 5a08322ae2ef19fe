import type { Memory } from "./memory.ts";
import { Store, type Watchable } from "./store.ts";

export type Theme = "light" | "dark";

/** What a view knows of its surroundings: the site, an iframe or a `<covert-lab>` element. */
export interface ViewContext {
  /** Where a page that has just loaded collects the parts to build later; see `inTurn`. */
  readonly turns?: (() => void)[] | undefined;
  /** Aborts when the view is removed. Workers, observers and timers end with it. */
  readonly signal: AbortSignal;
  /** False while off screen or on another slide. A view plays only while this is true. */
  readonly active: Watchable<boolean>;
  /** True while an embed waits further down a page. Light work is done then, so that it prints. */
  readonly ahead?: Watchable<boolean>;
  /** While true, a player lets nothing be seen beyond its current step. */
  readonly suspense?: Watchable<boolean>;
  /** Changes after the colour tokens have, so that a canvas can read them again. */
  readonly theme: Watchable<Theme>;
  /** True in a tour scene or an embed, where a view shows its essentials and fills a fixed box. */
  readonly compact: boolean;
  /** Where `kept` keeps the view's choices. */
  readonly memory?: Memory;
  /** The meaning of the coloured word that the visitor points at; see `prose`. */
  readonly lit?: Watchable<string | null>;
}

/** A view builds its element, which the caller attaches afterwards, possibly while hidden. */
export type View = (context: ViewContext) => HTMLElement;

/** Resolves once the view may compute. A long job awaits this between its pieces. */
export function whenActive({ active, ahead, signal }: ViewContext): Promise<void> {
  return new Promise((resolve) => {
    const done = new AbortController();
    const hear = (mayCompute: boolean): void => {
      if (!mayCompute) return;
      done.abort();
      resolve();
    };
    const until = AbortSignal.any([signal, done.signal]);
    active.watch(hear, until);
    ahead?.watch(hear, until);
  });
}

/** Whether the visitor has asked for less motion. */
export function prefersReducedMotion(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** Gives a function that shows one view at a time in `parent`, and disposes of the one before. */
export function outlet(context: ViewContext, parent: HTMLElement): (view: View) => void {
  let shown: AbortController | undefined;
  context.signal.addEventListener("abort", () => shown?.abort());
  return (view) => {
    shown?.abort();
    shown = new AbortController();
    parent.replaceChildren(view({ ...context, signal: shown.signal }));
  };
}

/** Calls `listener` with a part of a watched value, now and whenever that part changes. */
export function watchPart<Whole, Part>(
  { signal }: ViewContext,
  source: Watchable<Whole>,
  pick: (whole: Whole) => Part,
  listener: (part: Part, whole: Whole) => void,
): void {
  const part = new Store(pick(source.value));
  source.watch((whole) => part.set(pick(whole)), signal);
  part.watch((value) => listener(value, source.value), signal);
}
