/** Edits of a drawing, as pure functions. What an edit leaves alone keeps its identity. */

import type { Group, Link, Network, NetworkNode } from "../engine/protocol";
import { type Selection, selectionOf } from "./selection";

export interface DrawnLink extends Link {
  readonly id: string;
}

/** A network whose links all carry their id, so that deleting one renumbers none: groups refer to them. */
export interface Drawing extends Network {
  readonly links: readonly DrawnLink[];
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const blank: Drawing = { q: 0.01, nodes: [], links: [], terminals: [] };

export function toDrawing(network: Network): Drawing {
  return {
    ...network,
    nodes: network.nodes ?? [],
    links: (network.links ?? []).map((link, i) => ({ ...link, id: link.id || String(i + 1) })),
    terminals: network.terminals ?? [],
  };
}

/** Whether every field but those ignored is the same. Values are immutable, so identity tells. */
function sameFields<T extends object>(a: T, b: T | undefined, ignored: readonly (keyof T)[]): boolean {
  if (a === b || !b) return a === b;
  return (Object.keys({ ...a, ...b }) as (keyof T)[]).every((key) => a[key] === b[key] || ignored.includes(key));
}

function sameItems<T extends object>(a: readonly T[] = [], b: readonly T[] = [], ignored: readonly (keyof T)[] = []) {
  return a.length === b.length && a.every((item, i) => sameFields(item, b[i], ignored));
}

/** Whether the two have the same answer for certain: they differ in names, places or notation at most. */
export function sameModel(a: Drawing, b: Drawing): boolean {
  return (
    sameFields(a, b, ["name", "notation", "nodes", "groups"]) &&
    sameItems(a.nodes, b.nodes, ["label", "x", "y"]) &&
    sameItems(a.groups, b.groups, ["name"])
  );
}

function* numbersAfter(taken: readonly { id: string }[]): Generator<string, never> {
  const used = new Set(taken.map(({ id }) => id));
  let last = taken.reduce((most, { id }) => (/^\d{1,9}$/.test(id) ? Math.max(most, Number(id)) : most), 0);
  for (;;) if (!used.has(String(++last))) yield String(last);
}

/** Unused node ids: numbers among numbered nodes, else A to Z, A2 to Z2 and so on. */
function* nodeIds({ nodes }: Drawing): Generator<string, never> {
  if (nodes.length > 0 && nodes.every(({ id }) => /^\d+$/.test(id))) return yield* numbersAfter(nodes);
  const used = new Set(nodes.flatMap(({ id, label }) => [id, label]));
  for (let i = 0; ; i++) {
    const id = String.fromCharCode(65 + (i % 26)) + (i < 26 ? "" : Math.floor(i / 26) + 1);
    if (!used.has(id)) yield id;
  }
}

/** Six digits are finer than any screen and keep saved files readable. */
function place({ x, y }: Point): Point {
  return { x: Number(x.toPrecision(6)), y: Number(y.toPrecision(6)) };
}

export function addNode(drawing: Drawing, at: Point, id = nodeIds(drawing).next().value): [Drawing, id: string] {
  return [{ ...drawing, nodes: [...drawing.nodes, { id, ...place(at) }] }, id];
}

/** Links each of the nodes to the next: one-way, if all the other links are. */
export function connect(drawing: Drawing, nodes: readonly string[]): Drawing {
  const ids = numbersAfter(drawing.links);
  const like = drawing.links.length > 0 && drawing.links.every(({ directed }) => directed) ? { directed: true } : {};
  const added = nodes.slice(1).map((to, i) => ({ id: ids.next().value, from: nodes[i] ?? to, to, ...like }));
  return { ...drawing, links: [...drawing.links, ...added] };
}

/** Appends the links, each under a new id. */
export function addLinks(drawing: Drawing, links: readonly Link[]): Drawing {
  const ids = numbersAfter(drawing.links);
  return { ...drawing, links: [...drawing.links, ...links.map((link) => ({ ...link, id: ids.next().value }))] };
}

export function changeNodes(drawing: Drawing, ids: ReadonlySet<string>, change: Partial<NetworkNode>): Drawing {
  if (ids.size === 0) return drawing;
  return { ...drawing, nodes: drawing.nodes.map((node) => (ids.has(node.id) ? { ...node, ...change } : node)) };
}

export function changeLinks(drawing: Drawing, ids: ReadonlySet<string>, change: Partial<DrawnLink>): Drawing {
  if (ids.size === 0) return drawing;
  return { ...drawing, links: drawing.links.map((link) => (ids.has(link.id) ? { ...link, ...change } : link)) };
}

export function changeGroup(drawing: Drawing, index: number, change: Group): Drawing {
  return { ...drawing, groups: drawing.groups?.map((group, i) => (i === index ? { ...group, ...change } : group)) };
}

/** Names the node by its label, which leaves every reference to its id alone. */
export function rename(drawing: Drawing, id: string, name: string): Drawing {
  const label = name.trim();
  return changeNodes(drawing, new Set([id]), { label: label && label !== id ? label : undefined });
}

export function move(drawing: Drawing, ids: ReadonlySet<string>, by: Point): Drawing {
  const moved = (node: NetworkNode) => ({ ...node, ...place({ x: (node.x ?? 0) + by.x, y: (node.y ?? 0) + by.y }) });
  return { ...drawing, nodes: drawing.nodes.map((node) => (ids.has(node.id) ? moved(node) : node)) };
}

/** Takes the nodes' places from a copy of the network that was laid out. */
export function placeAs(drawing: Drawing, laidOut: readonly NetworkNode[]): Drawing {
  const places = new Map(laidOut.map(({ id, x = 0, y = 0 }) => [id, place({ x, y })]));
  return { ...drawing, nodes: drawing.nodes.map((node) => ({ ...node, ...places.get(node.id) })) };
}

export function allTerminals(drawing: Drawing, ids: ReadonlySet<string>): boolean {
  return drawing.terminals.filter((id) => ids.has(id)).length === ids.size;
}

/** Makes all the nodes terminals, or none of them if they all are. */
export function toggleTerminals(drawing: Drawing, ids: ReadonlySet<string>): Drawing {
  const others = drawing.terminals.filter((id) => !ids.has(id));
  return { ...drawing, terminals: allTerminals(drawing, ids) ? others : [...others, ...ids] };
}

export function withOneQ(drawing: Drawing, q: number): Drawing {
  return { ...drawing, q, cable: undefined, links: drawing.links.map((link) => ({ ...link, q: undefined })) };
}

/** Adds a group, last, with a probability to start from so that the answer shows what sharing a risk costs. */
export function addGroup(drawing: Drawing, members: Selection): Drawing {
  const groups = drawing.groups ?? [];
  let number = groups.length + 1;
  while (groups.some(({ name }) => name === `Group ${number}`)) number++;
  const group = { name: `Group ${number}`, q: drawing.q, links: [...members.links], nodes: [...members.nodes] };
  return { ...drawing, groups: [...groups, group] };
}

export function removeGroup(drawing: Drawing, index: number): Drawing {
  return { ...drawing, groups: drawing.groups?.filter((_, i) => i !== index) };
}

/** The groups with only the members that pass; a group left with none goes. */
function narrowGroups(drawing: Drawing, node: (id: string) => boolean, link: (id: string) => boolean) {
  return drawing.groups
    ?.map((group) => ({ ...group, nodes: group.nodes?.filter(node), links: group.links?.filter(link) }))
    .filter((group) => group.nodes?.length || group.links?.length);
}

/** Removes the selection, with the links that would dangle. */
export function remove(drawing: Drawing, selection: Selection): Drawing {
  const stays = (id: string) => !selection.nodes.has(id);
  const links = drawing.links.filter((link) => !selection.links.has(link.id) && stays(link.from) && stays(link.to));
  const linkIds = new Set(links.map(({ id }) => id));
  return {
    ...drawing,
    nodes: drawing.nodes.filter(({ id }) => stays(id)),
    links,
    terminals: drawing.terminals.filter(stays),
    groups: narrowGroups(drawing, stays, (id) => linkIds.has(id)),
  };
}

/** The selection as a network of its own: its links with their ends, its nodes with the links between them. */
export function extract(drawing: Drawing, { nodes, links }: Selection): Drawing {
  const taken = drawing.links.filter((link) => links.has(link.id) || (nodes.has(link.from) && nodes.has(link.to)));
  const ends = new Set([...nodes, ...taken.flatMap(({ from, to }) => [from, to])]);
  const linkIds = new Set(taken.map(({ id }) => id));
  const inside = (id: string) => ends.has(id);
  return {
    ...drawing,
    name: undefined,
    nodes: drawing.nodes.filter(({ id }) => inside(id)),
    links: taken,
    terminals: drawing.terminals.filter(inside),
    groups: narrowGroups(drawing, inside, (id) => linkIds.has(id)),
  };
}

/** Adds a copy of the part under new ids, and tells which they are. The terminals stay as they were. */
export function insert(drawing: Drawing, part: Drawing, offset: Point): [Drawing, Selection] {
  const renumber = (items: readonly { id: string }[], fresh: Generator<string, never>) =>
    new Map(items.map(({ id }) => [id, fresh.next().value]));
  const newNodes = renumber(part.nodes, nodeIds(drawing));
  const newLinks = renumber(part.links, numbersAfter(drawing.links));
  const node = (id: string) => newNodes.get(id) ?? id;
  const link = (id: string) => newLinks.get(id) ?? id;
  // A link keeps the q that it had from the part's default, unless a cut rate gives it one by its length.
  const inherited = ({ length }: Link) => (part.q === drawing.q || (drawing.cable && length) ? undefined : part.q);
  const groups = (part.groups ?? []).map((group) => ({
    ...group,
    name: group.name && `${group.name} copy`,
    nodes: group.nodes?.map(node),
    links: group.links?.map(link),
  }));
  const added = selectionOf(newNodes.values(), newLinks.values());
  const merged = {
    ...drawing,
    nodes: [...drawing.nodes, ...part.nodes.map((n) => ({ ...n, id: node(n.id) }))],
    links: [
      ...drawing.links,
      ...part.links.map((l) => ({ ...l, id: link(l.id), from: node(l.from), to: node(l.to), q: l.q ?? inherited(l) })),
    ],
    groups: groups.length > 0 ? [...(drawing.groups ?? []), ...groups] : drawing.groups,
  };
  return [move(merged, added.nodes, offset), added];
}
