import { Store, type Watchable } from "../ui/store.ts";
import type { Theme } from "../ui/view.ts";

/** Keeps `root` in the chosen theme, or in the system's while the choice is anything else. */
export function applyTheme(
  root: HTMLElement,
  choice: Watchable<string | null>,
  signal: AbortSignal,
): Watchable<Theme> {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const theme = new Store<Theme>("light");
  const update = (): void => {
    const fallback = system.matches ? "dark" : "light";
    const next = choice.value === "light" || choice.value === "dark" ? choice.value : fallback;
    root.setAttribute("data-theme", next);
    theme.set(next);
  };
  system.addEventListener("change", update, { signal });
  choice.watch(update, signal);
  return theme;
}

const STORAGE_KEY = "covertlab.theme";

/** The visitor's choice, kept between visits where the browser allows storage. */
export function rememberedTheme(): Store<string | null> {
  try {
    return new Store(localStorage.getItem(STORAGE_KEY));
  } catch {
    return new Store<string | null>(null);
  }
}

export function rememberTheme(theme: Theme): void {
  try {
    localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // The choice then lasts for this visit.
  }
}
