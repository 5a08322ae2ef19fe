import { type Child, h } from "../ui/dom.ts";

/** A titled card in the row under the diagram. */
export function panel(title: Child, classes: string, ...content: Child[]): HTMLElement {
  return h("section", { class: `card panel ${classes}` }, h("h2", {}, title), content);
}
