/** Spreads a page's first work over several tasks, so that none keeps the visitor waiting. */
import { type Child, h } from "./dom.ts";
import type { ViewContext } from "./view.ts";

export const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** What `build` makes: at once, or in its turn if the view is being shown in turns. */
export function inTurn(
  { turns, signal }: ViewContext,
  build: () => HTMLElement | HTMLElement[],
): Child {
  if (!turns) return build();
  const placeholder = h("div");
  turns.push(() => signal.aborted || placeholder.replaceWith(...[build()].flat()));
  return placeholder;
}

/**
 * Takes the `turns`, and then lays out one card to a task, while `root` is unseen. A first layout is
 * slow, as it asks the system for each size and weight of type.
 */
export async function showInTurns(root: HTMLElement, turns: (() => void)[]): Promise<void> {
  const cards = new Set<HTMLElement>();
  const holdBack = (): void => {
    for (const card of root.querySelectorAll<HTMLElement>(".card, .diagram")) {
      card.style.contentVisibility = "hidden";
      cards.add(card);
    }
  };
  root.style.opacity = "0";
  try {
    holdBack();
    for (const turn of turns) {
      await nextTask();
      turn();
      holdBack();
    }
    for (const card of cards) {
      await nextTask();
      card.style.contentVisibility = "";
      card.getBoundingClientRect();
    }
    await nextTask();
  } finally {
    root.style.opacity = "";
  }
}
