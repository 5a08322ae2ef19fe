/** Labelled form controls and small read-outs, built on native elements. */

import { type Child, h, uniqueId } from "./dom.ts";
import { type IconName, icon } from "./icons.ts";

export type Tone = "ok" | "warn" | "danger" | "info" | "neutral";
export type Options<T> = readonly (readonly [value: T, label: string])[];

interface ButtonStyle {
  readonly icon?: IconName;
  readonly kind?: "primary" | "quiet";
  /** Shows the icon alone; the label becomes the tooltip and the accessible name. */
  readonly iconOnly?: boolean;
}

export function button(
  label: string,
  onclick: () => void,
  style: ButtonStyle = {},
): HTMLButtonElement {
  const classes = ["button", style.kind, style.iconOnly && "square"].filter(Boolean).join(" ");
  const name = style.iconOnly ? label : undefined;
  return h(
    "button",
    { type: "button", class: classes, title: name, "aria-label": name, onclick: () => onclick() },
    style.icon && icon(style.icon),
    !style.iconOnly && label,
  );
}

/** A control with its label above it. */
export function field(label: Child, control: HTMLElement): HTMLLabelElement {
  return h("label", { class: "field" }, h("span", { class: "field-label" }, label), control);
}

/** One choice among a few, all in view. */
export function segmented<T>(
  label: Child,
  options: Options<T>,
  chosen: T,
  onChange: (value: T) => void,
): HTMLFieldSetElement {
  const name = uniqueId("choice");
  const segments = options.map(([value, text]) =>
    h(
      "label",
      {},
      h("input", {
        type: "radio",
        name,
        checked: value === chosen,
        onchange: () => onChange(value),
      }),
      text,
    ),
  );
  return h(
    "fieldset",
    { class: "field" },
    h("legend", { class: "field-label" }, label),
    h("div", { class: "segments" }, segments),
  );
}

/** One choice among many, in a drop-down list. Give it a name with `field` or `aria-label`. */
export function select<T>(
  options: Options<T>,
  chosen: T,
  onChange: (value: T) => void,
): HTMLSelectElement {
  const list = h(
    "select",
    {},
    options.map(([value, text]) => h("option", { selected: value === chosen }, text)),
  );
  list.addEventListener("change", () => {
    const option = options[list.selectedIndex];
    if (option) onChange(option[0]);
  });
  return list;
}

interface Range {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly value: number;
  readonly format: (value: number) => string;
}

/** A slider whose read-out follows the thumb; `onChange` fires when it is let go. */
export function slider(
  label: Child,
  { format, ...range }: Range,
  onChange: (value: number) => void,
): HTMLElement {
  const id = uniqueId("slider");
  const input = h("input", {
    type: "range",
    id,
    ...range,
    onchange: () => onChange(input.valueAsNumber),
  });
  const readout = h("output", { "aria-hidden": true });
  const show = (): void => {
    readout.textContent = input.ariaValueText = format(input.valueAsNumber);
  };
  input.addEventListener("input", show);
  show();
  return h(
    "div",
    { class: "field" },
    h("div", { class: "field-label" }, h("label", { for: id }, label), readout),
    input,
  );
}

export function badge(tone: Tone, ...content: Child[]): HTMLElement {
  return h("span", { class: `badge ${tone}` }, content);
}

/** A message in a tinted box. Screen readers announce a dangerous one at once. */
export function notice(tone: Tone, ...content: Child[]): HTMLElement {
  return h(
    "div",
    { class: `notice ${tone}`, role: tone === "danger" ? "alert" : "status" },
    content,
  );
}

/** Named figures in a grid. */
export function figures(entries: readonly (readonly [name: Child, value: Child])[]): HTMLElement {
  return h(
    "dl",
    { class: "figures" },
    entries.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value))),
  );
}

/** A table whose first row and first column are headings. */
export function table(
  head: readonly Child[],
  rows: readonly (readonly Child[])[],
): HTMLTableElement {
  const line = ([name, ...cells]: readonly Child[]): HTMLElement =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, name),
      cells.map((cell) => h("td", {}, cell)),
    );
  return h(
    "table",
    { class: "table" },
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        head.map((name) => h("th", { scope: "col" }, name)),
      ),
    ),
    h("tbody", {}, rows.map(line)),
  );
}
