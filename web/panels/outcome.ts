import type { Run } from "../engine/index.ts";
import type { Player } from "../player/player.ts";
import type { Tally } from "../player/tally.ts";
import { badge } from "../ui/controls.ts";
import { type Child, fill, h } from "../ui/dom.ts";
import * as format from "../ui/format.ts";
import { prose } from "../ui/prose.ts";
import { type ViewContext, watchPart } from "../ui/view.ts";

/** Whether the detector fired, and how close it came. */
export function detectorVerdict(
  { outline, steps }: Run,
  { firstAlarm, largestResidual }: Tally,
): Child {
  const last = steps.at(-1);
  if (last?.check?.accepted === false)
    return badge("ok", h("span", {}, prose(`Rejected at {k} = ${format.integer(last.k)}`)));
  const headline =
    firstAlarm === null ? "No alarm" : `Alarm at {k} = ${format.integer(firstAlarm)}`;
  return [
    badge(firstAlarm === null ? "warn" : "danger", h("span", {}, prose(headline))),
    ` Peak residual ${format.number(largestResidual, 2)}, threshold ${format.number(outline.alarm_threshold)}.`,
  ];
}

/** A line about the whole run, written once all of it has been computed. */
export function outcome(
  context: ViewContext,
  player: Player,
  describe = detectorVerdict,
): HTMLElement {
  const element = h("p", { class: "outcome", role: "status" });
  const finishedRun = ({ computation: { run } } = player.moment.value): Run | null =>
    run?.finished ? run : null;
  watchPart(context, player.moment, finishedRun, (run, { computation }) =>
    fill(element, run && describe(run, computation.tally)),
  );
  return element;
}
