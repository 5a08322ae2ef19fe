/** The guided tour: a row of stops, and one scene at a time. */

import { transport } from "../player/transport.ts";
import { assign, type Child, fill, h } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { usesKey } from "../ui/keys.ts";
import type { Watchable } from "../ui/store.ts";
import { outlet, type ViewContext } from "../ui/view.ts";
import type { Scene } from "./scene.ts";
import { SCENES } from "./scenes/index.ts";
import { story } from "./story.ts";

export const sceneAddress = ({ id }: Scene): string => `#tour/${id}`;

function stops({ signal }: ViewContext, scenes: Watchable<Scene>): HTMLElement {
  const stop = (scene: Scene, index: number): HTMLElement => {
    const link = h(
      "a",
      { href: sceneAddress(scene) },
      h("b", {}, String(index + 1)),
      " ",
      h("span", {}, scene.label),
    );
    scenes.watch(
      (current) => assign(link, { "aria-current": current === scene ? "step" : null }),
      signal,
    );
    return h("li", {}, link);
  };
  return h("nav", { class: "stops", "aria-label": "Scenes" }, h("ol", {}, SCENES.map(stop)));
}

/** Back and Next. They outlast the scenes, so that they keep the keyboard's focus. */
function pager({ signal }: ViewContext, scenes: Watchable<Scene>, actions: Child): HTMLElement {
  const back = h("a", { class: "button square", "aria-label": "Previous scene" }, icon("left"));
  const next = h("a", { class: "button primary" });
  scenes.watch((scene) => {
    const [before, after] = [-1, 1].map((offset) => SCENES[SCENES.indexOf(scene) + offset]);
    assign(back, { href: sceneAddress(before ?? scene), hidden: !before });
    fill(
      assign(next, { href: after ? sceneAddress(after) : "#lab" }),
      after ? "Next" : "Open the lab",
      icon("right"),
    );
  }, signal);

  const turn = (event: KeyboardEvent): void => {
    // A clicker turns the scenes too, unless its keys are needed for scrolling.
    const clicker = document.documentElement.scrollHeight <= innerHeight + 1 && {
      PageUp: back,
      PageDown: next,
    };
    const link = { ArrowLeft: back, ArrowRight: next, ...clicker }[event.key];
    if (link && !usesKey(event) && !document.querySelector("dialog[open]")) link.click();
  };
  addEventListener("keydown", turn, { signal });
  return h("div", { class: "pager" }, back, next, actions);
}

export function tourView(
  context: ViewContext,
  scenes: Watchable<Scene>,
  actions: Child,
): HTMLElement {
  const words = h("div", { class: "story" });
  const picture = h("div", { class: "showcase" });
  const heard = h("p", { class: "visually-hidden", role: "status" });
  const show = outlet({ ...context, compact: true }, picture);
  scenes.watch((scene) => {
    heard.textContent = `Scene ${SCENES.indexOf(scene) + 1} of ${SCENES.length}: ${scene.title}`;
    show((sceneContext) => {
      const exhibit = scene.exhibit(sceneContext);
      fill(words, story(scene, exhibit));
      return h(
        "div",
        { class: "exhibit" },
        exhibit.stage,
        exhibit.player && transport(sceneContext, exhibit.player),
      );
    });
  }, context.signal);
  return h(
    "div",
    { class: "tour" },
    stops(context, scenes),
    words,
    picture,
    pager(context, scenes, actions),
    heard,
  );
}
