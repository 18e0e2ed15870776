import type { Point } from "../document/edits";
import type { Item } from "../document/selection";
import type { Box, Geometry } from "./geometry";
import type { Pen } from "./surface";

/** Pixels are `k` × the drawing's units, plus (`x`, `y`). */
export interface Transform extends Point {
  readonly k: number;
}

/** A surface in CSS pixels. Marks are sized by `em`, the font size, so that they grow on a projector. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly em: number;
}

/** The transform that centres the drawing, or a part of it, in the room given, without blowing up a small one. */
export function fitted(geometry: Geometry, room: Box, em: number, part = geometry.bounds): Transform {
  const { left, top, right, bottom } = part;
  const k = Math.min(
    Math.max(1, room.right - room.left) / (right - left),
    Math.max(1, room.bottom - room.top) / (bottom - top),
    geometry.x.length > 1 ? (15 * em) / geometry.spacing : 1,
  );
  return {
    k,
    x: (room.left + room.right - k * (left + right)) / 2,
    y: (room.top + room.bottom - k * (top + bottom)) / 2,
  };
}

export function within({ x, y }: Point, box: Box): boolean {
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

/** Where everything lies on a surface, in pixels. Nodes and links go by position. */
export class Projection {
  /** The radius that there is room for around a node, which decides how much detail is drawn. */
  readonly room: number;
  readonly radius: number;
  readonly linkWidth: number;

  constructor(
    readonly geometry: Geometry,
    readonly transform: Transform,
    readonly frame: Frame,
  ) {
    this.room = Math.min(1.15 * frame.em, 0.27 * geometry.spacing * transform.k);
    this.radius = Math.max(1, geometry.wordy ? Math.min(this.room, 3 + 0.3 * this.room) : this.room);
    const crowded = geometry.drawing.links.length > 6 * geometry.x.length;
    this.linkWidth = crowded ? 1 : Math.max(1, this.room / 7);
  }

  node(i: number): Point {
    const { k, x, y } = this.transform;
    return { x: k * (this.geometry.x[i] ?? 0) + x, y: k * (this.geometry.y[i] ?? 0) + y };
  }

  /** The point of the drawing under a pixel. */
  invert(at: Point): Point {
    const { k, x, y } = this.transform;
    return { x: (at.x - x) / k, y: (at.y - y) / k };
  }

  /** A node's centre or a link's middle; undefined if the item is gone. */
  locate({ part, id }: Item): Point | undefined {
    const { nodeIndex, linkIndex } = this.geometry.topology;
    const i = (part === "nodes" ? nodeIndex : linkIndex).get(id);
    if (i === undefined) return undefined;
    return part === "nodes" ? this.node(i) : this.middle(i);
  }

  ends(link: number): [Point, Point] {
    const { from, to } = this.geometry.topology;
    return [this.node(from[link] ?? 0), this.node(to[link] ?? 0)];
  }

  /** The point halfway along a link: off the straight line for parallel links, and the top of a loop. */
  middle(link: number): Point {
    const [a, b] = this.ends(link);
    const { lane, lanes } = this.geometry.topology;
    const [place = 0, among = 1] = [lane[link], lanes[link]];
    if (this.isLoop(link)) return { x: a.x, y: a.y - this.radius * (2.6 + 0.7 * place) };
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const gap = among > 1 ? Math.min((2 * this.radius) / Math.hypot(dx, dy), 0.7 / among) : 0;
    const bend = gap * (place - (among - 1) / 2);
    return { x: a.x + dx / 2 - dy * bend, y: a.y + dy / 2 + dx * bend };
  }

  /** A straight line, a parabola through the middle, or a circle for a loop. */
  traceLink(pen: Pen, link: number): void {
    const [a, b] = this.ends(link);
    if (this.isLoop(link)) {
      const radius = (a.y - this.middle(link).y) / 2;
      pen.circle(a.x, a.y - radius, radius);
    } else if (this.geometry.topology.lanes[link] === 1) {
      pen.line(a.x, a.y, b.x, b.y);
    } else {
      const m = this.middle(link);
      pen.curve(a, { x: 2 * m.x - (a.x + b.x) / 2, y: 2 * m.y - (a.y + b.y) / 2 }, b);
    }
  }

  visibleNodes(): number[] {
    const visible = [];
    for (let i = 0; i < this.geometry.x.length; i++) {
      const at = this.node(i);
      if (this.crossesFrame(at, at)) visible.push(i);
    }
    return visible;
  }

  visibleLinks(): number[] {
    const { from } = this.geometry.topology;
    const visible = [];
    for (let i = 0; i < from.length; i++) if (from[i] !== -1 && this.crossesFrame(...this.ends(i))) visible.push(i);
    return visible;
  }

  /** The nearest node within `reach` pixels of its rim. */
  nodeAt(at: Point, reach: number): Item | null {
    const distance = (i: number) => Math.hypot(this.node(i).x - at.x, this.node(i).y - at.y);
    const node = this.geometry.drawing.nodes[nearest(this.visibleNodes(), distance, this.radius + reach)];
    return node ? { part: "nodes", id: node.id } : null;
  }

  /** What a pointer is on. Nodes come first, but leave a short link its middle. */
  itemAt(at: Point, reach: number): Item | null {
    const node = this.nodeAt(at, Math.min(reach, this.radius / 3));
    if (node) return node;
    const link = this.geometry.drawing.links[nearest(this.visibleLinks(), (i) => this.linkDistance(i, at), reach)];
    return link ? { part: "links", id: link.id } : this.nodeAt(at, reach);
  }

  private isLoop(link: number): boolean {
    return this.geometry.topology.from[link] === this.geometry.topology.to[link];
  }

  private crossesFrame(a: Point, b: Point): boolean {
    const margin = 4 * this.radius;
    return (
      Math.max(a.x, b.x) > -margin &&
      Math.max(a.y, b.y) > -margin &&
      Math.min(a.x, b.x) < this.frame.width + margin &&
      Math.min(a.y, b.y) < this.frame.height + margin
    );
  }

  private linkDistance(link: number, at: Point): number {
    const [a, b] = this.ends(link);
    const m = this.middle(link);
    if (this.isLoop(link)) return Math.abs(Math.hypot(at.x - a.x, at.y - (a.y + m.y) / 2) - (a.y - m.y) / 2);
    // The parabola advances evenly along its chord, and stands off it by 4t(1 − t) times as much as its middle.
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const t = Math.max(0, Math.min(1, ((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
    const bulge = 4 * t * (1 - t);
    return Math.hypot(
      a.x + t * dx + bulge * (m.x - a.x - dx / 2) - at.x,
      a.y + t * dy + bulge * (m.y - a.y - dy / 2) - at.y,
    );
  }
}

/** The candidate at the least distance below the limit, or -1. */
export function nearest(candidates: Iterable<number>, distance: (i: number) => number, limit: number): number {
  let [best, least] = [-1, limit];
  for (const i of candidates) {
    const d = distance(i);
    if (d < least) [best, least] = [i, d];
  }
  return best;
}
