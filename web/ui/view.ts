import type { Watchable } from "./store.ts";

export type Theme = "light" | "dark";

/** What a view knows of its surroundings: the site, an iframe or a `<covert-lab>` element. */
export interface ViewContext {
  /** Aborts when the view is removed. Workers, observers and timers end with it. */
  readonly signal: AbortSignal;
  /** False while off screen or on another slide. A view computes only while this is true. */
  readonly active: Watchable<boolean>;
  /** Changes after the colour tokens have, so that a canvas can read them again. */
  readonly theme: Watchable<Theme>;
  /** True in a tour scene or an embed, where a view shows its essentials and fills a fixed box. */
  readonly compact: boolean;
}

/** A view builds its element, which the caller attaches afterwards, possibly while hidden. */
export type View = (context: ViewContext) => HTMLElement;

/** Resolves once the view is on screen. A long job awaits this between its pieces. */
export function whenActive({ active, signal }: ViewContext): Promise<void> {
  return new Promise((resolve) => {
    const done = new AbortController();
    active.watch(
      (isActive) => {
        if (!isActive) return;
        done.abort();
        resolve();
      },
      AbortSignal.any([signal, done.signal]),
    );
  });
}

/** Whether the visitor has asked for less motion. */
export function prefersReducedMotion(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
