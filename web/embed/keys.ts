/** Keeps the arrow keys and the clicker working for the slides around an embed. */

import { focusedBy, needsFocus, usesKey } from "../ui/keys.ts";

/** What presenters press and clickers send, with the key codes that reveal.js goes by. */
const SLIDE_KEYS: Readonly<Record<string, number>> = {
  Escape: 27,
  " ": 32,
  PageUp: 33,
  PageDown: 34,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
  b: 66,
  ".": 190,
};

/** The page around an embed. */
export interface Deck {
  /** Takes back the keyboard's focus. */
  focus?(): void;
  /** Takes a key press that cannot bubble up to it. */
  press?(keyCode: number): void;
}

/**
 * A click gives the focus straight back, so any deck goes on getting its keys. Someone who tabs
 * into the embed keeps the keys that the focused control uses, and the deck gets the rest.
 */
export function shareKeys(root: HTMLElement, deck: Deck, signal: AbortSignal): void {
  let isPointing = false;
  const release = (focused: Element | null | undefined): void => {
    if (focused instanceof HTMLElement) focused.blur();
    deck.focus?.();
  };
  const afterPointing = (event: Event): void => {
    const focused = root.querySelector(":focus");
    const isPicked = event.type === "change" && focused instanceof HTMLSelectElement;
    if (isPointing && (isPicked || !focused || !needsFocus(focused))) release(focused);
  };
  const onPointer = (): void => {
    isPointing = true;
  };
  const onKey = (event: KeyboardEvent): void => {
    const focused = focusedBy(event);
    const keyCode = SLIDE_KEYS[event.key];
    const isIdleList = isPointing && focused instanceof HTMLSelectElement;
    isPointing = false;
    if (usesKey(event) && !(isIdleList && keyCode)) {
      event.stopPropagation();
      return;
    }
    if (!keyCode) return;
    // A slider or a list would otherwise move along with the slide.
    if (focused?.matches("input, select")) event.preventDefault();
    deck.press?.(keyCode);
    if (/^(Page|ArrowLeft|ArrowRight)/.test(event.key)) release(focused);
  };
  root.addEventListener("pointerdown", onPointer, { signal });
  root.addEventListener("click", afterPointing, { signal });
  root.addEventListener("change", afterPointing, { signal });
  root.addEventListener("keydown", onKey, { signal });
}
