/** What is out of service: down for the moment, as for maintenance, with the drawing left as it is. */

import type { ElementIndex } from "../engine/protocol";
import { changeLinks, changeNodes, type Drawing } from "./edits";

/** Links and nodes by id, and groups by position. */
export interface OutOfService {
  readonly links: ReadonlySet<string>;
  readonly nodes: ReadonlySet<string>;
  readonly groups: ReadonlySet<number>;
}

export const allInService: OutOfService = { links: new Set(), nodes: new Set(), groups: new Set() };

export const countOut = ({ links, nodes, groups }: OutOfService): number => links.size + nodes.size + groups.size;

/** The drawing in which all that is out fails for certain. */
export function withOut(drawing: Drawing, out: OutOfService): Drawing {
  const changed = changeNodes(changeLinks(drawing, out.links, { q: 1 }), out.nodes, { q: 1 });
  if (out.groups.size === 0) return changed;
  return { ...changed, groups: drawing.groups?.map((group, i) => (out.groups.has(i) ? { ...group, q: 1 } : group)) };
}

export function elementsOut({ links, nodes }: Drawing, out: OutOfService): ElementIndex[] {
  if (countOut(out) === 0) return [];
  return [
    ...links.flatMap(({ id }, i) => (out.links.has(id) ? i : [])),
    ...nodes.flatMap(({ id }, i) => (out.nodes.has(id) ? links.length + i : [])),
    ...[...out.groups].map((i) => links.length + nodes.length + i),
  ];
}

/** Takes these out, or puts them back if they all are out. */
export function toggleOut(out: OutOfService, these: Partial<OutOfService>): OutOfService {
  const back = areOut(out, these);
  const toggle = <Key>(set: ReadonlySet<Key>, keys: ReadonlySet<Key> = new Set()) =>
    new Set(back ? [...set].filter((key) => !keys.has(key)) : [...set, ...keys]);
  return {
    links: toggle(out.links, these.links),
    nodes: toggle(out.nodes, these.nodes),
    groups: toggle(out.groups, these.groups),
  };
}

export function areOut(out: OutOfService, { links, nodes, groups }: Partial<OutOfService>): boolean {
  const all = <Key>(set: ReadonlySet<Key>, keys: Iterable<Key> = []) => [...keys].every((key) => set.has(key));
  return all(out.links, links) && all(out.nodes, nodes) && all(out.groups, groups);
}

/** One element, as `toggleOut` takes it. */
export function partAt({ links, nodes }: Drawing, element: ElementIndex): Partial<OutOfService> {
  const [link, node] = [links[element], nodes[element - links.length]];
  if (link) return { links: new Set([link.id]) };
  return node ? { nodes: new Set([node.id]) } : { groups: new Set([element - links.length - nodes.length]) };
}

/** What is still out after an edit. Groups have no id, so all come back when one is removed. */
export function stillOut(out: OutOfService, before: Drawing, after: Drawing): OutOfService {
  if (countOut(out) === 0) return out;
  const kept = (items: readonly { id: string }[], ids: ReadonlySet<string>) =>
    new Set(items.map(({ id }) => id).filter((id) => ids.has(id)));
  const regrouped = (after.groups?.length ?? 0) < (before.groups?.length ?? 0);
  return {
    links: kept(after.links, out.links),
    nodes: kept(after.nodes, out.nodes),
    groups: regrouped ? allInService.groups : out.groups,
  };
}
