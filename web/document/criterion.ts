/** What it is for a network to fail, in words. */

import type { Configuration, Network, NetworkNode } from "../engine/protocol";
import { isFlow, levelsOf, quantity } from "./amounts";
import { hasSource } from "./directions";
import { count, nameOfNode, nodeName } from "./names";

/** A clause for failure and one for its opposite: "demand is not met", "demand is met". */
export function outcomes(network: Network): { readonly fails: string; readonly works: string } {
  if (isFlow(network)) return { fails: "demand is not met", works: "demand is met" };
  if (hasSource(network)) {
    return { fails: "a terminal cannot be reached from the source", works: "the source reaches every terminal" };
  }
  return { fails: "the terminals are cut off", works: "the terminals are connected" };
}

/** "16 gets less than 10" would read as arithmetic. */
const subject = (node: NetworkNode) => `${/^\d/.test(nodeName(node)) ? "node " : ""}${nodeName(node)}`;

/** The same clause for failure, with names where there are few: "town gets less than 60". */
export function failure(network: Network): string {
  const { terminals, nodes } = network;
  if (isFlow(network)) {
    const [only, other] = nodes.filter(({ demand }) => demand);
    if (!only || other) return outcomes(network).fails;
    const [level, further] = levelsOf(only.demand);
    return `${subject(only)} gets less than ${level && !further ? quantity(level.value) : "its demand"}`;
  }
  const [first, second] = terminals.slice(0, 2).map((id) => nameOfNode(network, id));
  if (second === undefined) return "the terminals are cut off";
  if (hasSource(network)) {
    return `${first} cannot reach ${terminals.length === 2 ? second : `all ${count(terminals.length - 1, "other terminal")}`}`;
  }
  if (terminals.length === 2) return `${first} and ${second} are cut off`;
  if (terminals.length === nodes.length) return "the network falls apart";
  return `the ${count(terminals.length, "terminal")} do not all stay connected`;
}

/** The opposite of `failure`: "A and B are connected". */
export function success(network: Network): string {
  const { terminals, nodes } = network;
  if (isFlow(network) || hasSource(network) || terminals.length < 2) return outcomes(network).works;
  if (terminals.length === 2) return `${terminals.map((id) => nameOfNode(network, id)).join(" and ")} are connected`;
  return terminals.length === nodes.length ? "all the nodes are connected" : outcomes(network).works;
}

const mostNamed = 3;

/** "town is short by 20 of 60", or "demand is met". */
export function shortfall({ nodes }: Network, flow: NonNullable<Configuration["flow"]>): string {
  const short = flow.deficit.filter((i) => flow.demand[i]);
  if (short.length === 0) return "demand is met";
  // Within the deficit, who goes without is a matter of routing, so all who might are named.
  const names = short.slice(0, mostNamed).map((i) => subject(nodes[i] ?? { id: "" }));
  const who = short.length > mostNamed ? count(short.length, "node") : new Intl.ListFormat("en-GB").format(names);
  const wanted = short.reduce((sum, i) => sum + (flow.demand[i] ?? 0), 0);
  return `${who} ${short.length === 1 ? "is" : "are together"} short by ${quantity(flow.shortfall)} of ${quantity(wanted)}`;
}
