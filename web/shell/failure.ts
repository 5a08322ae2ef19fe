import { asCovertlabError } from "../engine/index.ts";
import { notice } from "../ui/controls.ts";
import { type Child, h } from "../ui/dom.ts";

/** Stands in for a view that could not be opened. */
export function failureView(thrown: unknown, ...wayOut: Child[]): HTMLElement {
  const message = notice("danger", asCovertlabError(thrown).message);
  return h(
    "div",
    { class: "stack dead-end" },
    h("h1", {}, "This could not be opened"),
    message,
    wayOut,
  );
}
