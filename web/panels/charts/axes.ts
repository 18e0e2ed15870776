import type { ScaleOptions } from "@observablehq/plot";
import { padded, power } from "../../ui/numbers";

/** The smallest and the largest of the values above 0. */
export function extent(values: readonly (number | null | undefined)[]): [number, number] {
  const positive = values.filter((value): value is number => typeof value === "number" && value > 0);
  return positive.length === 0 ? [0.1, 1] : [Math.min(...positive), Math.max(...positive)];
}

/** At most `most` whole numbers from low to high, at round intervals. */
export function wholeTicks(low: number, high: number, most: number): number[] {
  const step = [1, 2, 3, 5, 10, 20, 25, 50, 100, 200].find((size) => (high - low) / size < most) ?? 500;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

export interface Axis {
  readonly scale: ScaleOptions;
  readonly low: number;
  readonly high: number;
  /** The room that its labels need to the left of a chart. */
  readonly margin: number;
}

/** Whole decades around the values, labelled as powers of ten. */
export function logAxis([least, most]: readonly [number, number], ticks = 6): Axis {
  // The allowance keeps a value that is a power of ten, but for rounding, from opening another decade.
  const bottom = Math.max(-323, Math.floor(Math.log10(least) + 1e-9));
  const top = Math.max(bottom + 1, Math.ceil(Math.log10(most) - 1e-9));
  const decade = (exponent: number) => Number(`1e${exponent}`);
  const [low, high] = [decade(bottom), decade(top)];
  const scale: ScaleOptions = {
    type: "log",
    domain: [low, high],
    ticks: wholeTicks(bottom, top, ticks).map(decade),
    tickFormat: (value: number) => power(Math.round(Math.log10(value))),
  };
  return { scale, low, high, margin: 44 };
}

/** Linear for values within a decade of each other, where a log axis would have nothing to label. */
export function fittedAxis([least, most]: readonly [number, number], ticks: number): Axis {
  if (most > 10 * least) return logAxis([least / 1.2, most * 1.2], ticks + 2);
  const room = Math.max(0.08 * (most - least), 1e-6 * most);
  const [low, high] = [Math.max(0, least - room), most + room];
  const digits = Math.floor(Math.log10(high)) - Math.floor(Math.log10((high - low) / ticks)) + 1;
  const scale: ScaleOptions = {
    type: "linear",
    domain: [low, high],
    ticks,
    tickFormat: (value: number) => padded(value, digits),
  };
  return { scale, low, high, margin: 14 + 5.6 * padded(high, digits).length };
}

export const within = (axis: Axis, value: number): number => Math.min(axis.high, Math.max(axis.low, value));
