/** Background work of which only the latest request counts. */

import { type ViewContext, whenActive } from "../ui/view.ts";
import { asCovertlabError, isCancelled } from "./errors.ts";

export class LatestJob {
  #current = new AbortController();

  constructor(
    private readonly context: ViewContext,
    private readonly onFailure: (message: string) => void,
  ) {}

  /** Cancels the work under way, and starts `work` once the view is on screen. */
  start(work: (signal: AbortSignal) => Promise<void>): void {
    this.cancel();
    this.#current = new AbortController();
    const signal = AbortSignal.any([this.context.signal, this.#current.signal]);
    whenActive(this.context)
      .then(() => (signal.aborted ? undefined : work(signal)))
      .catch((thrown: unknown) => {
        if (!signal.aborted && !isCancelled(thrown))
          this.onFailure(asCovertlabError(thrown).message);
      });
  }

  cancel(): void {
    this.#current.abort();
  }
}
