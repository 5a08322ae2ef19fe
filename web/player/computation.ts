import {
  asCovertlabError,
  type CovertlabError,
  type Progress,
  Run,
  type Scenario,
} from "../engine/index.ts";
import { type ViewContext, whenActive } from "../ui/view.ts";
import { Tally } from "./tally.ts";

/** How long a call may go on off screen. It cannot be paused, so it is then given up. */
const OFF_SCREEN_GRACE_MS = 1000;
const SLOW_MS = 400;

/** Computes a scenario up to a horizon, in a worker, and only while its view is on screen. */
export class Computation {
  run: Run | null = null;
  tally = new Tally();
  /** The progress of the call that is under way. */
  progress: Progress | null = null;

  error: CovertlabError | null = null;
  /** Whether the horizon is still to be reached. */
  busy = false;
  /** Whether that is taking long enough to be worth a progress bar. */
  slow = false;
  #horizon = Number.NEGATIVE_INFINITY;
  #job = new AbortController();
  #calling = false;

  constructor(
    private readonly context: ViewContext,
    readonly scenario: Scenario,
    private readonly onChange: () => void,
  ) {
    let timer: ReturnType<typeof setTimeout> | undefined;
    context.active.watch((isActive) => {
      clearTimeout(timer);
      if (!isActive)
        timer = setTimeout(
          () => this.#calling && this.#job.abort("off screen"),
          OFF_SCREEN_GRACE_MS,
        );
    }, context.signal);
    context.signal.addEventListener("abort", () => this.cancel());
  }

  /** Asks for the steps up to `k`. */
  extendTo(k: number): void {
    this.#horizon = Math.max(this.#horizon, k);
    if (!this.busy && !this.error && this.#missing() > 0) void this.#work();
  }

  /** Stops at once. The steps so far stay. */
  cancel(): void {
    this.#job.abort();
  }

  #missing(): number {
    if (!this.run) return 1;
    if (this.run.finished) return 0;
    return Math.max(this.#horizon - this.run.outline.start, 0) + 1 - this.run.steps.length;
  }

  async #work(): Promise<void> {
    this.busy = true;
    const timer = setTimeout(() => {
      this.slow = true;
      this.onChange();
    }, SLOW_MS);
    while (!this.error && this.#missing() > 0) {
      await whenActive(this.context);
      this.#calling = true;
      await this.#call().catch((thrown: unknown) => this.#fail(thrown));
      this.#calling = false;
      this.progress = null;
      this.onChange();
    }
    clearTimeout(timer);
    this.busy = this.slow = false;
    this.onChange();
  }

  async #call(): Promise<void> {
    if (this.run) {
      for (const step of await this.run.advance(this.#missing())) this.tally.add(step);
      return;
    }
    const onProgress = (progress: Progress): void => {
      this.progress = progress;
      this.tally.hear(progress);
      this.onChange();
    };
    this.run = await Run.start(this.scenario, { signal: this.#job.signal, onProgress });
  }

  #fail(thrown: unknown): void {
    if (this.#job.signal.reason !== "off screen") {
      this.error = asCovertlabError(thrown);
      return;
    }
    // The keys went with the worker, so the run begins again when the view is back.
    this.#job = new AbortController();
    this.run = null;

    this.tally = new Tally();
  }
}
