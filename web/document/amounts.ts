/** Capacities, supplies and demands. They count only while the criterion is that demand is met. */

import type { ElementIndex, Link, Network } from "../engine/protocol";
import type { Drawing } from "./edits";

export type Amount = NonNullable<Link["capacity"]>;
export type Level = Exclude<Amount, number | string>[number];
export type AmountKind = "capacity" | "supply" | "demand";

export const isFlow = (network: Network): boolean => network.criterion === "flow";

/** An unlimited amount has none. */
export function levelsOf(amount: Amount | undefined): readonly Level[] {
  return typeof amount === "number" ? [{ value: amount }] : typeof amount === "object" ? amount : [];
}

export function largest(amount: Amount): number {
  return amount === "unlimited" ? Number.POSITIVE_INFINITY : Math.max(0, ...levelsOf(amount).map(({ value }) => value));
}

/** Amounts are written as they were typed, and sums without the noise of floating point. */
export const quantity = (value: number): string => String(Number(value.toPrecision(15)));

/** "unlimited", "40", or the range of the levels: "0 to 8". */
export function amountText(amount: Amount): string {
  if (amount === "unlimited") return amount;
  const values = levelsOf(amount).map(({ value }) => value);
  return [...new Set([Math.min(...values), Math.max(...values)])].map(quantity).join(" to ");
}

export const sameAmount = (a: Amount | undefined, b: Amount | undefined): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b);

/**
 * Sets the criterion. A network with no supply or demand yet asks what it asked before: whether the first terminal
 * can send one unit to each of the others.
 */
export function withCriterion(drawing: Drawing, criterion: "connected" | "flow"): Drawing {
  if (criterion === "connected") return { ...drawing, criterion: undefined };
  const [source, ...sinks] = drawing.terminals;
  const demands = new Set(sinks);
  const bare = drawing.nodes.every(({ supply, demand }) => supply === undefined && demand === undefined);
  const nodes = drawing.nodes.map((node) =>
    node.id === source
      ? { ...node, supply: "unlimited" as const }
      : demands.has(node.id)
        ? { ...node, demand: 1 }
        : node,
  );
  return { ...drawing, criterion, nodes: bare ? nodes : drawing.nodes };
}

/** An element that brings an amount to a worse level. The owner is the element of its link or node. */
export interface LevelShock {
  readonly kind: AmountKind;
  readonly owner: ElementIndex;
  readonly value: number;
}

const shocks = new WeakMap<Network, readonly LevelShock[]>();

/** The values that an amount can take but for its best, worst first. */
function worseValues(amount: Amount | undefined, kind: AmountKind): number[] {
  const levels = levelsOf(amount);
  const rest = 1 - levels.reduce((sum, { probability = 0 }) => sum + probability, 0);
  const possible = levels.filter(({ probability }) => (probability === undefined ? rest >= 1e-15 : probability > 0));
  const values = [...new Set(possible.map(({ value }) => value))];
  return values.sort((a, b) => (kind === "demand" ? b - a : a - b)).slice(0, -1);
}

/** The engine numbers these after the groups: those of capacities, then of supplies, then of demands. */
export function levelShock(network: Network, element: ElementIndex): LevelShock | undefined {
  const { links, nodes, groups = [] } = network;
  const place = element - links.length - nodes.length - groups.length;
  if (place < 0) return undefined;
  const of = (kind: AmountKind, amount: Amount | undefined, owner: ElementIndex) =>
    worseValues(amount, kind).map((value) => ({ kind, owner, value }));
  const all = shocks.get(network) ?? [
    ...links.flatMap(({ capacity }, i) => of("capacity", capacity, i)),
    ...nodes.flatMap(({ supply }, i) => of("supply", supply, links.length + i)),
    ...nodes.flatMap(({ demand }, i) => of("demand", demand, links.length + i)),
  ];
  shocks.set(network, all);
  return all[place];
}
