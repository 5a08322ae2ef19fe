/** How far a bias below ε moves the tanks. */
import { measureBias } from "../engine/index.ts";
import { LatestJob } from "../engine/latest-job.ts";
import { notice } from "../ui/controls.ts";
import { fill, h } from "../ui/dom.ts";
import * as format from "../ui/format.ts";
import type { ViewContext } from "../ui/view.ts";
import { ringBadge } from "./parts.ts";

export function biasPanel(context: ViewContext): {
  element: HTMLElement;
  show(shown: boolean): void;
} {
  const element = h("div", { hidden: true });
  const job = new LatestJob(context, (message) => fill(element, notice("danger", message)));

  async function measure(signal: AbortSignal): Promise<void> {
    const effect = await measureBias({ signal });
    const shift = h("strong", {}, format.scientific(effect.largest_shift));
    const story = [
      `The tanks ran twice, with and without the bias. It passed ${effect.accepted} of ${effect.biased} checks and moved no level by more than `,
      shift,
      `, where the levels reach ${format.number(effect.largest_level)}. `,
    ];
    fill(element, notice("info", story, ringBadge(effect)));
  }

  function show(shown: boolean): void {
    element.hidden = !shown;
    if (shown) job.start(measure);
    else job.cancel();
  }

  return { element, show };
}
