/** The site: header, footer, and the page that the address names. */

import { isEngineLoaded, loadEngine } from "../engine/index.ts";
import { exampleId } from "../lab/examples.ts";
import { sceneAddress } from "../tour/address.ts";
import { SCENES } from "../tour/parts.ts";
import { h } from "../ui/dom.ts";
import { kept, memoryOf } from "../ui/memory.ts";
import { Store } from "../ui/store.ts";
import { nextTask, showInTurns } from "../ui/turns.ts";
import { outlet, type ViewContext } from "../ui/view.ts";
import { failureView } from "./failure.ts";
import { footer, header, PAGE_NAMES } from "./furniture.ts";
import { Pages } from "./pages.ts";
import { isTourAddress, parseRoute, type Route } from "./routes.ts";
import { applyTheme, rememberedTheme, rememberTheme } from "./theme.ts";

/** A first call compiles the wasm that it uses, so the costly ones get a task each. */
async function firstRoute(hash: string): Promise<Route> {
  await loadEngine();
  const route = parseRoute(hash);
  await nextTask();
  if (route.page === "lab" && route.scenario) {
    exampleId(route.scenario);
    await nextTask();
  }
  return route;
}

export async function startSite(root: HTMLElement, askedTheme: string | null): Promise<void> {
  // The download begins before anything is built. `navigate` reports its failure.
  loadEngine().catch(() => {});
  await nextTask();
  const { signal } = new AbortController();
  const themeChoice = rememberedTheme();
  if (askedTheme) themeChoice.set(askedTheme);
  // A long run goes on in a background tab, so the site is always active.
  const context: ViewContext = {
    signal,
    active: new Store(true),
    theme: applyTheme(root, themeChoice, signal),
    compact: false,
  };
  const toggleTheme = (): void => {
    themeChoice.set(context.theme.value === "dark" ? "light" : "dark");
    rememberTheme(context.theme.value);
  };

  const page = new Store<string | null>(null);
  const main = h("main", {}, h("p", { class: "dead-end muted", role: "status" }, "Loading…"));
  root.classList.add("covertlab", "site");
  const bookmark = kept({ signal, memory: memoryOf("tour") }, "bookmark", "#tour");
  root.append(header(context, page, bookmark, toggleTheme), main, footer());

  const scene = new Store(SCENES[0]);
  const pages = new Pages(scene);
  const show = outlet(context, main);
  const navigate = async (): Promise<void> => {
    try {
      const { hash } = location;
      const isCold = !isEngineLoaded() && !isTourAddress(hash);
      const route = isCold ? await firstRoute(hash) : parseRoute(hash);
      if (hash !== location.hash) return;
      const isTouring = route.page === "tour";
      if (isTouring) {
        scene.set(route.scene);
        bookmark.set(sceneAddress(route.scene));
      }
      const wasChoosing = document.activeElement?.matches(".source select");
      const turns = isCold ? [] : undefined;
      if (!isTouring || page.value !== "tour")
        show((own) => pages.viewOf(route)({ ...own, turns }));
      // Choosing an example rebuilds the lab, and must not cost the keyboard its place.
      if (wasChoosing) main.querySelector<HTMLElement>(".source select")?.focus();
      page.set(route.page);
      document.title = `${isTouring ? route.scene.title : PAGE_NAMES[route.page]} · covertlab`;
      scrollTo(0, 0);
      if (turns) await showInTurns(main, turns);
      // A scene's words are up by now. Its picture needs the engine, which may yet fail.
      await loadEngine();
    } catch (thrown) {
      page.set(null);
      show(() => failureView(thrown, h("a", { href: "#tour" }, "Go to the tour")));
    }
  };
  addEventListener("hashchange", navigate);
  await navigate();
}
