/** Scenarios on their way into and out of the editor. */
import { fileStem, packLink, type Scenario, writeScenario } from "../engine/index.ts";
import { button } from "../ui/controls.ts";
import { assign, type Child, download, h } from "../ui/dom.ts";

export function openButton(onFile: (file: File) => void): Child {
  const picker = h("input", { type: "file", accept: ".json,application/json", hidden: true });
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    if (file) onFile(file);
    // Otherwise picking the same file again, once it is mended, would go unnoticed.
    picker.value = "";
  });
  return [picker, button("Open…", () => picker.click())];
}

/** Takes dropped files. Dragged text is left to the fields. */
export function acceptDrops(zone: HTMLElement, onFile: (file: File) => void): HTMLElement {
  return assign(zone, {
    ondragover: (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.add("dropping");
    },
    ondragleave: () => zone.classList.remove("dropping"),
    ondrop: (event) => {
      zone.classList.remove("dropping");
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      onFile(file);
    },
  });
}

export function save(scenario: Scenario): void {
  download(
    `${fileStem(scenario.name, "scenario")}.json`,
    new Blob([writeScenario(scenario)], { type: "application/json" }),
  );
}

/** Copies a link that holds the whole scenario, and gives a message that shows it. */
export async function share(scenario: Scenario): Promise<Child> {
  const link = new URL(`#s=${packLink(scenario)}`, location.href).href;
  const box = h("input", {
    type: "text",
    readonly: true,
    value: link,
    "aria-label": "Share link",
    onfocus: () => box.select(),
  });
  try {
    await navigator.clipboard.writeText(link);
    return ["Copied. The link holds the whole scenario.", box];
  } catch {
    return ["Copy this link. It holds the whole scenario.", box];
  }
}
