/** Probabilities from lengths, and probabilities as shares of time. */

import type { Link, Network } from "../engine/protocol";
import type { Drawing } from "./edits";

export type Cable = NonNullable<Network["cable"]>;

/** Values to start from, which the page marks as assumptions for as long as they stand. */
export const assumedCable: Cable = { cut_rate: 2, repair_hours: 12 };

/** Whether answers read in percent and minutes a year. */
export function inAvailability({ notation }: Network): boolean {
  return notation === "availability" || notation === "mtbf";
}

/** The links with no probability of their own: those that a cut rate would serve, and the rest. */
export function byLength({ nodes, links }: Network): { readonly measured: Link[]; readonly unmeasured: Link[] } {
  const located = new Set(nodes.filter(({ lat }) => lat !== undefined).map(({ id }) => id));
  const hasLength = ({ length, from, to }: Link) => length !== undefined || (located.has(from) && located.has(to));
  const open = links.filter(({ q }) => q === undefined);
  return { measured: open.filter(hasLength), unmeasured: open.filter((link) => !hasLength(link)) };
}

export function withAssumedCable(drawing: Drawing): Drawing {
  return { ...drawing, cable: assumedCable, notation: inAvailability(drawing) ? drawing.notation : "availability" };
}

/** Whether anything says how long a repair takes. Go tells whether that is enough to count outages. */
export function hasRepairTimes({ cable, links }: Network): boolean {
  return cable !== undefined || links.some(({ repair_hours }) => repair_hours !== undefined);
}
