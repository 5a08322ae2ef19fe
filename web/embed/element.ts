/** The `<covert-lab>` element. Importing this defines nothing, so it is safe where there is no DOM. */

import styles from "covertlab:styles";
import { example, readScenario, type Scenario, unpackLink } from "../engine/index.ts";
import { type Route, sceneRoute } from "../shell/routes.ts";
import { SCENES } from "../tour/scenes/index.ts";
import type { Command } from "./commands.ts";
import { Embed } from "./embed.ts";
import { shareKeys } from "./keys.ts";

export interface CovertLabElement extends HTMLElement {
  /** Moves the simulation. `k` is where `seek` goes, and where `play` stops. */
  send(command: Command, k?: number): void;
}

/** The text of a scenario file, the id of an example, or the part of a share link after `#s=`. */
function scenarioFrom(text: string): Scenario {
  if (text.startsWith("{")) return readScenario(text);
  return /^[a-z-]+$/.test(text) ? example(text) : unpackLink(text);
}

function routeOf(element: HTMLElement): Route {
  const scenario = element.getAttribute("scenario")?.trim();
  if (scenario) return { page: "lab", scenario: scenarioFrom(scenario) };
  return sceneRoute(element.getAttribute("scene") ?? SCENES[0].id);
}

/** reveal.js keeps the slides next to the present one in view, but transparent. */
function followSlide(element: HTMLElement, embed: Embed, signal: AbortSignal): void {
  const slide = element.closest(".reveal .slides section");
  if (!slide) return;
  const update = (): void => embed.presented.set(!element.closest("section:is(.past, .future)"));
  const observer = new MutationObserver(update);
  for (const section of [slide, slide.parentElement?.closest("section")]) {
    if (section) observer.observe(section, { attributeFilter: ["class"] });
  }
  signal.addEventListener("abort", () => observer.disconnect());
  update();
}

export function defineElement(): void {
  if (customElements.get("covert-lab")) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);

  class CovertLab extends HTMLElement implements CovertLabElement {
    static readonly observedAttributes = ["scene", "scenario", "theme"];
    readonly #shadow = Object.assign(this.attachShadow({ mode: "open" }), {
      adoptedStyleSheets: [sheet],
    });
    #connection = new AbortController();
    #embed: Embed | undefined;

    connectedCallback(): void {
      this.#connection = new AbortController();
      const { signal } = this.#connection;
      this.#embed = new Embed(signal);
      this.#shadow.replaceChildren(this.#embed.element);
      shareKeys(this.#embed.element, {}, signal);
      followSlide(this, this.#embed, signal);
      this.attributeChangedCallback("theme");
      this.attributeChangedCallback("scene");
    }

    disconnectedCallback(): void {
      this.#connection.abort();
      this.#embed = undefined;
    }

    attributeChangedCallback(name: string): void {
      if (name === "theme") this.#embed?.themeChoice.set(this.getAttribute("theme"));
      else void this.#embed?.open(() => routeOf(this), this.hasAttribute("paused"));
    }

    send(command: Command, k?: number): void {
      this.#embed?.remote.send(command, k);
    }
  }
  customElements.define("covert-lab", CovertLab);
}
