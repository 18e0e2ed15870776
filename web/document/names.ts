/** What people call the parts of a network. */

import type { Group, Network, NetworkNode } from "../engine/protocol";
import { isFlow } from "./amounts";
import { hasSource } from "./directions";
import type { Drawing } from "./edits";
import type { Item, Selection } from "./selection";

export function nodeName(node: NetworkNode): string {
  return node.label || node.id;
}

export function groupName(group: Group, index: number): string {
  return group.name || `Group ${index + 1}`;
}

export function networkName(network: Network): string {
  return network.name || "Untitled network";
}

/** Lists are immutable, so what is worked out from one holds for as long as it lives. */
export function remembered<List extends object, Value>(derive: (list: List) => Value): (list: List) => Value {
  const known = new WeakMap<List, Value>();
  return (list) => {
    const value = known.get(list) ?? derive(list);
    known.set(list, value);
    return value;
  };
}

const distinctNames = remembered((nodes: Network["nodes"]) => {
  const uses = new Map<string, number>();
  for (const name of nodes.map(nodeName)) uses.set(name, (uses.get(name) ?? 0) + 1);
  const distinct = ({ id, label }: NetworkNode) => (!label ? id : uses.get(label) === 1 ? label : `${label} (${id})`);
  return new Map(nodes.map((node) => [node.id, distinct(node)]));
});

/** Each node's name by its id. A label that repeats is told apart by the id: "Paris (12)". */
export function nodeNames({ nodes }: Network): ReadonlyMap<string, string> {
  return distinctNames(nodes);
}

export function nameOfNode(network: Network, id: string): string {
  return nodeNames(network).get(id) ?? id;
}

export function itemName(drawing: Drawing, { part, id }: Item): string {
  if (part === "nodes") {
    const place = isFlow(drawing) ? -1 : drawing.terminals.indexOf(id);
    return `${place < 0 ? "Node" : place === 0 && hasSource(drawing) ? "Source" : "Terminal"} ${nameOfNode(drawing, id)}`;
  }
  const link = drawing.links.find((candidate) => candidate.id === id);
  if (!link) return `Link ${id}`;
  return `Link ${nameOfNode(drawing, link.from)} ${link.directed ? "→" : "–"} ${nameOfNode(drawing, link.to)}`;
}

/** "1 link", "5,000 links" */
export function count(n: number, noun: string): string {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}

/** "4 nodes, 5 links" */
export function describeSize(network: Network): string {
  const parts = [count(network.nodes.length, "node"), count(network.links.length, "link")];
  if (network.groups?.length) parts.push(count(network.groups.length, "group"));
  return parts.join(", ");
}

export function describeSelection({ nodes, links }: Selection): string {
  return [nodes.size && count(nodes.size, "node"), links.size && count(links.size, "link")].filter(Boolean).join(", ");
}
