/** A scene or a scenario with no page around it. The iframe and the element are both this. */

import { CovertlabError, example, loadEngine } from "../engine/index.ts";
import { labExhibit } from "../lab/lab.ts";
import type { Exhibit } from "../player/exhibit.ts";
import { transport } from "../player/transport.ts";
import { EXPERIMENTS } from "../shell/experiments.ts";
import { failureView } from "../shell/failure.ts";
import { DEFAULT_EXAMPLE, type Route } from "../shell/routes.ts";
import { applyTheme } from "../shell/theme.ts";
import { h } from "../ui/dom.ts";
import { Store } from "../ui/store.ts";
import { outlet, type View, type ViewContext } from "../ui/view.ts";
import { Remote } from "./commands.ts";

function exhibitOf(context: ViewContext, route: Route): [title: string, exhibit: Exhibit] {
  if (route.page === "tour") return [route.scene.title, route.scene.exhibit(context)];
  if (route.page === "editor") throw new CovertlabError("input", "The editor cannot be embedded.");
  if (route.page === "lab") {
    const scenario = route.scenario ?? example(DEFAULT_EXAMPLE);
    return [scenario.name ?? "covertlab", labExhibit(context, scenario)];
  }
  const { title, view } = EXPERIMENTS[route.page];
  return [title, { stage: h("div", { class: "hosted" }, view(context)) }];
}

export class Embed {
  readonly #root = h("div", { class: "covertlab" });
  readonly element = h(
    "div",
    { class: "embed-host" },
    h("div", { class: "embed-frame" }, this.#root),
  );
  readonly remote = new Remote();
  readonly themeChoice = new Store<string | null>(null);
  /** False while a deck says that its slide is not the one shown. */
  readonly presented = new Store(true);
  readonly #show: (view: View) => void;
  #opened = 0;

  constructor(private readonly signal: AbortSignal) {
    const theme = applyTheme(this.#root, this.themeChoice, signal);
    this.#show = outlet(
      { signal, active: this.#watchActivity(), theme, compact: true },
      this.#root,
    );
  }

  /** `routeOf` is called once the engine has loaded, and what it throws is shown. */
  async open(routeOf: () => Route, isPaused: boolean): Promise<void> {
    const turn = ++this.#opened;
    const show = (view: View): void => {
      if (turn === this.#opened && !this.signal.aborted) this.#show(view);
    };
    try {
      await loadEngine();
      show((context) => this.#view(context, routeOf(), isPaused));
    } catch (thrown) {
      show(() => failureView(thrown));
    }
  }

  #view(context: ViewContext, route: Route, isPaused: boolean): HTMLElement {
    const [title, { stage, controls, result, player }] = exhibitOf(context, route);
    if (isPaused) player?.cueUp();
    if (player) this.remote.connect(player, context.signal);
    const tools = controls && h("div", { class: "embed-controls" }, controls, result);
    const bar =
      (player || tools) &&
      h("div", { class: "embed-bar" }, player && transport(context, player), tools);
    return h("div", { class: "embed", role: "group", "aria-label": title }, stage, bar);
  }

  #watchActivity(): Store<boolean> {
    const active = new Store(false);
    let isInView = false;
    const update = (): void => active.set(isInView && this.presented.value && !document.hidden);
    const observer = new IntersectionObserver((entries) => {
      isInView = entries.at(-1)?.isIntersecting ?? false;
      update();
    });
    observer.observe(this.element);
    this.signal.addEventListener("abort", () => observer.disconnect());
    this.presented.watch(update, this.signal);
    document.addEventListener("visibilitychange", update, { signal: this.signal });
    return active;
  }
}
