import { isFlow, largest } from "../document/amounts";
import type { Drawing } from "../document/edits";

const [thinnest, widest] = [0.6, 3];
/** An unlimited link is drawn widest, and pale. */
export const unlimitedWeight = 3.4;
/** Links of one width are painted together, so there are only so many widths. */
const steps = 12;

/** The width of a line for an amount, as a multiple of the usual width of a link. */
export function amountWeight(amount: number, most: number): number {
  if (amount > most) return unlimitedWeight;
  return thinnest + ((widest - thinnest) * Math.round((steps * amount) / most)) / steps;
}

export interface Capacities {
  /** The greatest level of each link. */
  readonly each: readonly number[];
  /** The greatest of those that are not unlimited. */
  readonly most: number;
}

const known = new WeakMap<Drawing["links"], Capacities>();

/** Undefined unless capacities count, and some link has one to show. */
export function capacitiesOf(drawing: Drawing): Capacities | undefined {
  if (!isFlow(drawing)) return undefined;
  let capacities = known.get(drawing.links);
  if (!capacities) {
    const each = drawing.links.map(({ capacity }) => largest(capacity ?? "unlimited"));
    capacities = { each, most: each.filter(Number.isFinite).reduce((a, b) => Math.max(a, b), 0) };
    known.set(drawing.links, capacities);
  }
  return capacities.most > 0 ? capacities : undefined;
}
