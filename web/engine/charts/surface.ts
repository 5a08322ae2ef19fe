/** The figure that a plot is drawn in. It fills its box, and redraws when that or the theme changes. */
import type { Plot } from "../../pkg/covertlab_wasm.js";
import { assign, h } from "../../ui/dom.ts";
import { onPrintLayout } from "../../ui/print.ts";
import type { ViewContext } from "../../ui/view.ts";
import type { Look } from "../types.ts";
import { exportButtons } from "./export.ts";
import { drawNow, drawSoon } from "./frames.ts";
import { Inspector } from "./inspector.ts";
import { paint, pixelDensity } from "./paint.ts";
import { warmUp } from "./warm-up.ts";

export interface SurfaceOptions {
  /** Brings the plot up to date. It is called before each drawing and export. */
  readonly prepare: () => Plot | null;
  readonly fileStem: () => string;
  readonly onSeek?: ((column: number) => void) | undefined;
  /** A further control, placed beside the export buttons. */
  readonly control?: HTMLElement;
}

export class Surface {
  readonly element: HTMLElement;
  readonly #canvas = h("canvas", { role: "img", tabindex: 0, "aria-label": "Empty chart" });
  readonly #tools: HTMLElement;
  readonly #inspector: Inspector;

  constructor(
    private readonly context: ViewContext,
    private readonly options: SurfaceOptions,
  ) {
    const { signal } = context;
    this.#inspector = new Inspector(
      this.#canvas,
      signal,
      (column) => options.prepare()?.readout(column),
      options.onSeek,
    );
    this.#tools = h(
      "div",
      { class: "chart-tools" },
      options.control,
      exportButtons(options, () => this.#look()),
    );
    this.element = h(
      "figure",
      { class: "chart" },
      this.#canvas,
      this.#inspector.element,
      this.#tools,
    );

    // The tools are sized in em, so watching them catches a change of font size too.
    const observer = new ResizeObserver(this.redraw);
    observer.observe(this.element);
    observer.observe(this.#tools);
    signal.addEventListener("abort", () => observer.disconnect());
    // A deck's CSS scaling changes no layout size, but it follows the window's or a slide's change.
    addEventListener("resize", this.redraw, { signal });
    context.active.watch(this.redraw, signal);
    context.theme.watch(this.redraw, signal);
    onPrintLayout(() => drawNow(this.#draw), signal);
    this.#watchPixelRatio();
  }

  readonly redraw = (): void => drawSoon(this.#draw);

  readonly #draw = (): void => {
    if (this.context.signal.aborted) return;
    const look = this.#look();
    if (look.width === 0 || look.height === 0) return;
    const plot = this.options.prepare();
    // The real chart reports whatever keeps a canvas from being drawn on.
    if (!plot) warmUp(look).catch(() => {});
    this.#tools.style.visibility = plot ? "" : "hidden";
    const columns = paint(this.#canvas, plot, look, pixelDensity(this.element));
    assign(this.#canvas, { "aria-label": plot?.description() ?? "Empty chart" });
    this.#inspector.layOut(columns);
  };

  #look(): Look {
    return {
      width: this.element.clientWidth,
      height: this.element.clientHeight,
      font_size: Number.parseFloat(getComputedStyle(this.element).fontSize),
      theme: this.context.theme.value,
      corner: this.#tools.offsetWidth,
    };
  }

  /** The ratio changes when the window is dragged to another screen, such as a projector. */
  #watchPixelRatio(): void {
    const changed = (): void => {
      this.redraw();
      this.#watchPixelRatio();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", changed, { once: true, signal: this.context.signal });
  }
}
