const ARROWS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"];

/** The element that has the focus, even inside a shadow root. */
export const focusedBy = (event: Event): Element | undefined =>
  event.composedPath().find((target) => target instanceof Element);

/** Whether an element takes typing, or opens a list, and so needs to keep the focus after a click. */
export const needsFocus = (element: Element): boolean =>
  element.matches("select, option, textarea, input:is([type=text], [type=number])");

/** Whether a key press means something to the focused control, or is a shortcut of the browser's. */
export function usesKey(event: KeyboardEvent): boolean {
  const focused = focusedBy(event);
  if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return true;
  if (!focused || event.key.startsWith("Page")) return false;
  if (needsFocus(focused)) return true;
  if (ARROWS.includes(event.key)) return focused.matches("input, .scroll");
  return event.key === " " && focused.matches("button, input, summary");
}
