/** One-way links. With any of them, the first terminal is the source, and must reach all the others. */

import type { Network } from "../engine/protocol";
import { isFlow } from "./amounts";
import { changeLinks, type Drawing } from "./edits";

/** Whether the question is that of reaching terminals from a source. */
export function hasSource(network: Network): boolean {
  return !isFlow(network) && network.links.some(({ directed, from, to }) => directed && from !== to);
}

export function makeSource(drawing: Drawing, id: string): Drawing {
  return { ...drawing, terminals: [id, ...drawing.terminals.filter((other) => other !== id)] };
}

export function allOneWay({ links }: Drawing, ids: ReadonlySet<string>): boolean {
  return links.every(({ id, directed }) => directed || !ids.has(id));
}

/** Makes all the links one-way, or all two-way if they are all one-way. */
export function toggleOneWay(drawing: Drawing, ids: ReadonlySet<string>): Drawing {
  return changeLinks(drawing, ids, { directed: allOneWay(drawing, ids) ? undefined : true });
}

/** Turns those of the links that are one-way. */
export function turn(drawing: Drawing, ids: ReadonlySet<string>): Drawing {
  const links = drawing.links.map((link) =>
    link.directed && ids.has(link.id) ? { ...link, from: link.to, to: link.from } : link,
  );
  return { ...drawing, links };
}
