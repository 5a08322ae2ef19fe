/** Writes a common shape into the attack signal, as a start for editing it. */
import type { Matrix } from "../engine/index.ts";
import { button, field, select } from "../ui/controls.ts";
import { h } from "../ui/dom.ts";

/** Each maps the elapsed share of the signal to a share of its amplitude. */
const SHAPES: readonly (readonly [(elapsed: number) => number, string])[] = [
  [() => 1, "Constant"],
  [(elapsed) => elapsed, "Ramp"],
  [(elapsed) => Math.sin(2 * Math.PI * elapsed), "Sine"],
];

/** `inputs` gives the plant's number of inputs. */
export function signalShapes(inputs: () => number, onWrite: (signal: Matrix) => void): HTMLElement {
  let shape = SHAPES[0]?.[0] ?? Number;
  const amplitude = h("input", { type: "number", value: 1, step: "any", required: true });
  const steps = h("input", { type: "number", value: 5, min: 1, max: 1000, required: true });

  function write(): void {
    if (!amplitude.reportValidity() || !steps.reportValidity()) return;
    const row = (_: unknown, index: number): number[] => {
      const share = Number(shape((index + 1) / steps.valueAsNumber).toFixed(4));
      return Array(inputs()).fill(Number((amplitude.valueAsNumber * share).toPrecision(6)));
    };
    onWrite(Array.from({ length: steps.valueAsNumber }, row));
  }

  const shapes = select(SHAPES, shape, (chosen) => {
    shape = chosen;
  });
  return h(
    "div",
    { class: "row fields signal-shapes" },
    field("Shape", shapes),
    field("Amplitude", amplitude),
    field("Steps", steps),
    button("Write the signal", write),
  );
}
