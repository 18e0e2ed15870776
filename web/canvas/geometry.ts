import { isFlow } from "../document/amounts";
import { hasSource } from "../document/directions";
import type { Drawing, Point } from "../document/edits";
import { nodeName } from "../document/names";

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A typical link of the examples, in the drawing's units. */
const usualSpacing = 90;

/** Which nodes the links join, by position, and how parallel links stand apart. */
class Topology {
  readonly nodeIndex: ReadonlyMap<string, number>;
  readonly linkIndex: ReadonlyMap<string, number>;
  /** -1 for an end that names no node. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** A link's place among those with the same ends, and how many there are. */
  readonly lane: Int32Array;
  readonly lanes: Int32Array;
  /** The number of links at each node. */
  readonly degree: Int32Array;

  constructor({ nodes, links }: Drawing) {
    this.nodeIndex = new Map(nodes.map(({ id }, i) => [id, i]));
    this.linkIndex = new Map(links.map(({ id }, i) => [id, i]));
    const ends = links.map(({ from, to }) => [this.nodeIndex.get(from) ?? -1, this.nodeIndex.get(to) ?? -1]);
    // Ordered ends make a lane mean the same side whichever way a link was drawn.
    this.from = Int32Array.from(ends, (pair) => Math.min(...pair));
    this.to = Int32Array.from(ends, (pair) => Math.max(...pair));
    const pair = (i: number) => (this.from[i] ?? 0) * nodes.length + (this.to[i] ?? 0);
    const seen = new Map<number, number>();
    this.lane = Int32Array.from(links, (_, i) => {
      const lane = seen.get(pair(i)) ?? 0;
      seen.set(pair(i), lane + 1);
      return lane;
    });
    this.lanes = Int32Array.from(links, (_, i) => seen.get(pair(i)) ?? 1);
    this.degree = new Int32Array(nodes.length);
    for (const end of ends.flat()) this.degree[end] = (this.degree[end] ?? 0) + 1;
  }
}

/** What the criterion asks of a node. The source of one-way links counts as a supply. */
export const roles = { terminal: 1, supply: 2, demand: 4 } as const;

function rolesOf(drawing: Drawing, { nodeIndex }: Topology): Uint8Array {
  if (isFlow(drawing)) {
    return Uint8Array.from(
      drawing.nodes,
      (node) => (node.supply ? roles.supply : 0) + (node.demand ? roles.demand : 0),
    );
  }
  const all = new Uint8Array(drawing.nodes.length);
  for (const id of drawing.terminals) all[nodeIndex.get(id) ?? -1] = roles.terminal;
  if (hasSource(drawing)) all[nodeIndex.get(drawing.terminals[0] ?? "") ?? -1] = roles.supply;
  return all;
}

/** A drawing as flat arrays, in its own units. */
export class Geometry {
  readonly topology: Topology;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** For each node, 0 or the sum of its `roles`. */
  readonly terminal: Uint8Array;
  /** The usual distance from a node to its nearest neighbour, which sets the size of the nodes. */
  readonly spacing: number;
  /** Whether most names are too long to go inside their nodes, which then give up room to them. */
  readonly wordy: boolean;

  /** Pass the geometry from before a move to keep all that a move leaves alone, the size of the nodes included. */
  constructor(
    readonly drawing: Drawing,
    beforeMove?: Geometry,
  ) {
    this.topology = beforeMove?.topology ?? new Topology(drawing);
    this.x = Float64Array.from(drawing.nodes.map(({ x }) => x ?? 0));
    this.y = Float64Array.from(drawing.nodes.map(({ y }) => y ?? 0));
    this.terminal = rolesOf(drawing, this.topology);
    this.spacing = beforeMove?.spacing ?? this.measureSpacing();
    const long = drawing.nodes.filter((node) => nodeName(node).length > 3).length;
    this.wordy = long > Math.max(8, drawing.nodes.length / 2);
  }

  get bounds(): Box {
    if (this.x.length === 0) return { left: 0, top: 0, right: 0, bottom: 0 };
    const least = (a: number, b: number) => Math.min(a, b);
    const most = (a: number, b: number) => Math.max(a, b);
    const { x, y } = this;
    return { left: x.reduce(least), top: y.reduce(least), right: x.reduce(most), bottom: y.reduce(most) };
  }

  /** The first place on a spiral around `near` that keeps clear of every node. */
  freePlace(near: Point): Point {
    const goldenAngle = Math.PI * (3 - Math.sqrt(5));
    for (let i = 0; ; i++) {
      // Past the first turns the spiral widens fast, to leave a large lattice in a few steps.
      const distance = 0.6 * this.spacing * Math.sqrt(i) * 1.1 ** Math.max(0, i - 50);
      const x = near.x + distance * Math.cos(i * goldenAngle);
      const y = near.y + distance * Math.sin(i * goldenAngle);
      if (this.nearestDistance(x, y, -1) >= 0.8 * this.spacing) return { x, y };
    }
  }

  /** The median over a sample of the nodes, which keeps the cost linear. */
  private measureSpacing(): number {
    const stride = Math.ceil(this.x.length / 51);
    const distances = [];
    for (let i = 0; i < this.x.length; i += stride) {
      distances.push(this.nearestDistance(this.x[i] ?? 0, this.y[i] ?? 0, i));
    }
    const usable = distances.filter((d) => d > 0 && Number.isFinite(d)).sort((a, b) => a - b);
    return usable[usable.length >> 1] ?? usualSpacing;
  }

  private nearestDistance(x: number, y: number, except: number): number {
    let nearest = Number.POSITIVE_INFINITY;
    for (let i = 0; i < this.x.length; i++) {
      if (i !== except) nearest = Math.min(nearest, ((this.x[i] ?? 0) - x) ** 2 + ((this.y[i] ?? 0) - y) ** 2);
    }
    return Math.sqrt(nearest);
  }
}
