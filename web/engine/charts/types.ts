/** Each type mirrors the one of the same name in covertlab-plot. */

export type Quantity = "outputs" | "inputs" | "states" | "residual";

export interface Frame {
  start: number;
  end: number;
  alarm_threshold: number;
  states: string[];
  inputs: string[];
  outputs: string[];
}

export interface Look {
  width: number;
  height: number;
  font_size: number;
  theme: "light" | "dark";
  corner: number;
}

export interface Columns {
  left: number;
  spacing: number;
  count: number;
  top: number;
  bottom: number;
}

export interface Readout {
  heading: string;
  columns: string[];
  rows: string[][];
}
