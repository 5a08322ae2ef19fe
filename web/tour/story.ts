/** The words beside a scene. */

import mathML from "covertlab:equations";
import type { Exhibit } from "../player/exhibit.ts";
import { type Child, h } from "../ui/dom.ts";
import { prose } from "../ui/prose.ts";
import type { Scene } from "./scene.ts";

function equation(name: string): Element {
  return new DOMParser().parseFromString(mathML[name] ?? "", "application/xml").documentElement;
}

export function story(scene: Scene, { controls, result }: Exhibit): Child {
  const equations = scene.equations.map(([lead, name]) => [
    h("p", {}, prose(lead)),
    equation(name),
  ]);
  return [
    h("h1", {}, scene.title),
    h(
      "div",
      { class: "paragraphs" },
      scene.paragraphs.map((text) => h("p", {}, prose(text))),
    ),
    h(
      "div",
      { class: "task" },
      h("p", {}, h("strong", {}, "Try it. "), prose(scene.task)),
      controls,
      result,
    ),
    h("details", { class: "equations" }, h("summary", {}, "The equations"), equations),
  ];
}
