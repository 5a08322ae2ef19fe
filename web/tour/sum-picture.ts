/** Malleability as a sum: three real ciphertexts, and what the last one decrypts to. */

import { asCovertlabError, isCancelled, type Malleated, malleate } from "../engine/index.ts";
import { securityBadge } from "../player/security.ts";
import { badge, notice } from "../ui/controls.ts";
import { type Child, fill, h } from "../ui/dom.ts";
import * as format from "../ui/format.ts";
import { type IconName, icon } from "../ui/icons.ts";
import type { Watchable } from "../ui/store.ts";
import { type ViewContext, whenActive } from "../ui/view.ts";

const MEASUREMENT = 0.57;

function mosaic(bytes: readonly number[]): HTMLElement {
  const cells = bytes.map((byte, index) => {
    const cell = h("span", {}, format.hex([byte]));
    cell.style.setProperty("--byte", String(byte / 255));
    cell.style.setProperty("--order", String(index));
    return cell;
  });
  return h(
    "div",
    { class: "mosaic", role: "img", "aria-label": `Ciphertext bytes ${format.hex(bytes)}` },
    cells,
  );
}

function term(
  classes: string,
  who: string,
  value: string,
  [name, action]: [IconName, string],
  bytes: number[],
): HTMLElement {
  return h(
    "div",
    { class: `sum-term ${classes}`, "data-means": classes === "added" ? "attack" : null },
    h("div", { class: "sum-number" }, h("p", { class: "muted" }, who), h("strong", {}, value)),
    h("p", { class: "sum-action" }, icon(name), action),
    mosaic(bytes),
  );
}

function sum(addend: number, result: Malleated): Child {
  const sign = (symbol: string): HTMLElement => h("span", { class: "sum-sign" }, symbol);
  const signed = `${addend < 0 ? "" : "+"}${format.fixed(addend)}`;
  return [
    h(
      "div",
      { class: "sum" },
      h("p", { class: "sum-band eyebrow" }, "On the network"),
      term(
        "sent",
        "The sensor sends",
        format.fixed(MEASUREMENT),
        ["lock", "public key"],
        result.before,
      ),
      sign("⊕"),
      term("added", "You add", signed, ["lock", "public key"], result.addend),
      sign("="),
      term(
        "received",
        "The receiver reads",
        format.fixed(result.decrypted),
        ["key", "secret key"],
        result.after,
      ),
    ),
    h(
      "div",
      { class: "caption" },
      h(
        "p",
        { class: "narration", role: "status" },
        badge("warn", "Not noticed"),
        `It decrypts to ${format.fixed(result.decrypted, 15)}. Shown: ${result.after.length} of ${format.integer(result.bytes)} bytes.`,
      ),
      securityBadge(result),
    ),
  ];
}

export function sumPicture(context: ViewContext, addends: Watchable<number>): HTMLElement {
  const element = h("div", { class: "card picture" });
  let job = new AbortController();
  addends.watch(async (addend) => {
    job.abort();
    job = new AbortController();
    const signal = AbortSignal.any([context.signal, job.signal]);
    try {
      await whenActive(context);
      fill(element, sum(addend, await malleate(MEASUREMENT, addend, { signal })));
    } catch (thrown) {
      if (!isCancelled(thrown)) fill(element, notice("danger", asCovertlabError(thrown).message));
    }
  }, context.signal);
  return element;
}
