/** Numbers as the page writes them: a true minus sign, and powers of ten as superscripts. */

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const withMinus = (text: string): string => text.replace("-", "−");

export const superscript = (value: number): string =>
  String(value)
    .replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)))
    .replace("-", "⁻");

/** With thousands separators: 100,000. `toLocaleString` would stall the page to load its data. */
export const integer = (value: number): string =>
  withMinus(String(value).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",")));

/** 1 step, or 2,000 steps. */
export const counted = (count: number, noun: string): string =>
  `${integer(count)} ${noun}${count === 1 ? "" : "s"}`;

/** The verb that goes with a count. */
export const was = (count: number): string => (count === 1 ? "was" : "were");

/** A fixed number of decimals, and never "−0.00". */
export function fixed(value: number, decimals = 2): string {
  const text = value.toFixed(decimals);
  return withMinus(Number(text) === 0 ? text.replace("-", "") : text);
}

/** 1.6×10⁻⁸ */
export function scientific(value: number, digits = 2): string {
  if (value === 0 || !Number.isFinite(value)) return withMinus(String(value));
  const [mantissa = "", exponent] = value.toExponential(digits - 1).split("e");
  return `${withMinus(mantissa)}×10${superscript(Number(exponent))}`;
}

/** Significant digits, in scientific form only when very large or small. */
export function number(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size < 1e-3 || size >= 1e6) return scientific(value, Math.min(digits, 2));
  return integer(Number(value.toPrecision(digits)));
}

/** threshold 0.05, or thresholds 0.05; 2,000 if the outputs' differ. */
export function thresholds(values: readonly number[]): string {
  const texts = values.map((value) => number(value));
  if (new Set(texts).size === 1) return `threshold ${texts[0]}`;
  return `thresholds ${texts.slice(0, 6).join("; ")}${texts.length > 6 ? "; …" : ""}`;
}

/** A fraction as a percentage: 83.33 %. */
export const percent = (fraction: number, decimals = 2): string =>
  `${fixed(100 * fraction, decimals)}\u00a0%`;

/** A power of two by its exponent: 2¹⁷. */
export const powerOfTwo = (value: number): string =>
  `2${superscript(Math.round(Math.log2(value)))}`;

/** 48 KiB */
export function bytes(count: number): string {
  const unit = Math.min(3, Math.floor(Math.log2(Math.max(count, 1)) / 10));
  return `${number(count / 1024 ** unit)}\u00a0${["B", "KiB", "MiB", "GiB"][unit]}`;
}

/** 1.2 ms, 3.4 s or 2.5 min. */
export function duration(milliseconds: number): string {
  if (milliseconds < 1000) return `${fixed(milliseconds, milliseconds < 10 ? 1 : 0)}\u00a0ms`;
  if (milliseconds < 120_000) return `${fixed(milliseconds / 1000, 1)}\u00a0s`;
  return `${fixed(milliseconds / 60_000, 1)}\u00a0min`;
}

/** Bytes in hexadecimal: 3f a0 17. */
export function hex(data: ArrayLike<number>, separator = " "): string {
  return Array.from(data, (byte) => byte.toString(16).padStart(2, "0")).join(separator);
}
