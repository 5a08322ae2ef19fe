/** The buttons that hand out a link to what is shown, or a snippet that embeds it. */

import { button, field } from "../ui/controls.ts";
import { type Child, h } from "../ui/dom.ts";
import { isOfflineCopy, OFFLINE_FILE } from "./furniture.ts";

/** What is shown: its fragment, and the element's attribute that says the same. */
export interface Shared {
  readonly title: string;
  readonly fragment: string;
  readonly attribute: readonly [name: "scene" | "scenario", value: string];
}

function copyable(label: string, text: string): HTMLElement {
  const box = h("textarea", { readonly: true, rows: 4, spellcheck: "false" }, text);
  const done = h("span", { class: "small muted", role: "status" });
  const copy = async (): Promise<void> => {
    box.select();
    try {
      await navigator.clipboard.writeText(text);
      done.textContent = "Copied.";
    } catch {
      done.textContent = "Selected: copy it with the keyboard.";
    }
  };
  return h(
    "div",
    { class: "choices" },
    field(label, box),
    h("div", { class: "row" }, button("Copy", copy), done),
  );
}

function openDialog(title: string, ...content: Child[]): void {
  const close = button("Close", () => dialog.close(), {
    icon: "cross",
    kind: "quiet",
    iconOnly: true,
  });
  const heading = h("div", { class: "row" }, h("h2", { class: "spacer" }, title), close);
  const dialog = h(
    "dialog",
    { class: "card", "aria-label": title, onclose: () => dialog.remove() },
    h("div", { class: "stack" }, heading, content),
  );
  document.body.append(dialog);
  dialog.showModal();
}

const siteAddress = (): string => location.href.replace(/[?#].*/, "");

/** The DOM writes the markup, so a scenario's name is escaped. */
function snippets({ title, fragment, attribute: [name, value] }: Shared): Child {
  const src = `${isOfflineCopy() ? OFFLINE_FILE : siteAddress()}?embed${fragment}`;
  const frame = h("iframe", {
    src,
    title: `covertlab: ${title}`,
    style: "width: 100%; aspect-ratio: 16 / 9; border: 0",
  });
  if (isOfflineCopy())
    return copyable(`As an iframe, with ${OFFLINE_FILE} beside your slides`, frame.outerHTML);
  const script = h("script", { src: new URL("covert-lab.js", siteAddress()).href });
  const element = document.createElement("covert-lab");
  element.setAttribute(name, value);
  return [
    copyable("As an iframe", frame.outerHTML),
    copyable("As an element", `${script.outerHTML}\n${element.outerHTML}`),
  ];
}

export function embedButton(shared: () => Shared): HTMLElement {
  const hint =
    "It fits a 16:9 slide, rests while off screen, and leaves the arrow keys and the clicker to your slides.";
  return button(
    "Embed",
    () => openDialog("Embed", h("p", { class: "muted" }, hint), snippets(shared())),
    { icon: "code" },
  );
}

export function linkButton(shared: () => Shared): HTMLElement {
  const label = "This link opens the scenario as it is now";
  return button(
    "Share",
    () => openDialog("Share", copyable(label, siteAddress() + shared().fragment)),
    { icon: "link" },
  );
}
