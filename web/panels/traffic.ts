/** What the network and the cloud see of a run: bytes. */

import type { Step } from "../engine/index.ts";
import type { Player } from "../player/player.ts";
import { type Child, fill, h } from "../ui/dom.ts";
import * as format from "../ui/format.ts";
import { prose } from "../ui/prose.ts";
import type { ViewContext } from "../ui/view.ts";
import { panel } from "./panel.ts";

const LOGGED_STEPS = 8;

function line(name: Child, bytes: number[]): HTMLElement {
  return h(
    "div",
    { class: "bytes-line" },
    h("span", {}, name),
    h("span", { class: "sealed" }, format.hex(bytes)),
  );
}

export function networkPanel({ signal }: ViewContext, player: Player): HTMLElement {
  const log = h("div", { class: "bytes-log" });
  const note = h("p", { class: "small muted" });
  player.moment.watch(({ computation: { run }, index }) => {
    const recent = run?.steps.slice(Math.max(0, index + 1 - LOGGED_STEPS), index + 1) ?? [];
    const entry = ({ k, wire }: Step): HTMLElement =>
      line(prose(`{k} = ${format.integer(k)}`), wire.request_sent);
    fill(log, recent.reverse().map(entry));
    fill(
      note,
      run && `${format.bytes(run.outline.plan.request_bytes)} a message, never the same twice.`,
    );
  }, signal);
  return panel("The network sees noise", "", note, log);
}

export function cloudPanel({ signal }: ViewContext, player: Player): HTMLElement {
  const sum = h("div", { class: "bytes-sum" });
  player.moment.watch(({ step }) => {
    const work = step && `times the encrypted gain, in ${format.duration(step.times.evaluate_ms)}`;
    fill(
      sum,
      step && [
        line("in", step.wire.request_received),
        h("p", { class: "small muted" }, `↓ ${work}`),
        line("out", step.wire.response_sent),
      ],
    );
  }, signal);
  return panel(
    "The cloud computes on it",
    "",
    h("p", { class: "small muted" }, "It has no key that could open either."),
    sum,
  );
}
