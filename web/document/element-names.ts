import type { ElementIndex, Link, Network } from "../engine/protocol";
import { levelShock } from "./amounts";
import { nameOfNode, remembered } from "./names";

const pair = ({ from, to }: Link) => JSON.stringify([from, to].sort());

const parallelsOf = remembered((links: Network["links"]) => {
  const counts = new Map<string, number>();
  for (const key of links.map(pair)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
});

/** "A–B" or "A→B" for a link, else "node A", "group duct" or "capacity of A–B down to 3". */
export function shortName(network: Network, element: ElementIndex): string {
  const { links, nodes, groups } = network;
  const shock = levelShock(network, element);
  if (shock) {
    return `${shock.kind} of ${shortName(network, shock.owner)} ${shock.kind === "demand" ? "up" : "down"} to ${shock.value}`;
  }
  const link = links[element];
  if (link) {
    // The canvas shows a link's ends and not its id, which is needed only to tell parallel links apart.
    const ends = `${nameOfNode(network, link.from)}${link.directed ? "→" : "–"}${nameOfNode(network, link.to)}`;
    return parallelsOf(links).get(pair(link)) === 1 ? ends : `${ends} (${link.id || element + 1})`;
  }
  const node = nodes[element - links.length];
  const group = element - links.length - nodes.length;
  return node ? `node ${nameOfNode(network, node.id)}` : `group ${groups?.[group]?.name || group + 1}`;
}

/** "link A–B", "node A" or "group duct". */
export function fullName(network: Network, element: ElementIndex): string {
  return `${element < network.links.length ? "link " : ""}${shortName(network, element)}`;
}

const conjunction = new Intl.ListFormat("en-GB");

/** "A–B, A–C and node D", cut short with "and 7 more". */
export function listNames(network: Network, elements: readonly ElementIndex[], most = 6): string {
  const shown = elements.length > most ? elements.slice(0, most - 1) : elements;
  const rest = shown === elements ? [] : [`${elements.length - shown.length} more`];
  return conjunction.format([...shown.map((element) => shortName(network, element)), ...rest]);
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
