/** Spreads a page's first work over several tasks, so that none keeps the visitor waiting. */

export const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/**
 * Lays out `parts` one to a task, while `root` is unseen. A first layout is slow, as it asks the
 * system for each size and weight of type.
 */
export async function layOutInTurns(root: HTMLElement, parts: HTMLElement[]): Promise<void> {
  root.style.opacity = "0";
  for (const part of parts) part.style.contentVisibility = "hidden";
  for (const part of parts) {
    await nextTask();
    part.style.contentVisibility = "";
    part.getBoundingClientRect();
  }
  await nextTask();
  root.style.opacity = "";
}
