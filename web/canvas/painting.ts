import type { Point } from "../document/edits";
import type { Overlay } from "../document/overlay";
import type { Selection } from "../document/selection";
import type { ElementIndex, Problem } from "../engine/protocol";
import type { Look, Looks, Members } from "./looks";
import type { Atlas } from "./map/atlas";
import type { Palette } from "./palette";
import type { Projection } from "./projection";
import type { Ink, Pen, Surface } from "./surface";

export interface Scene {
  readonly projection: Projection;
  readonly palette: Palette;
  /** The colour behind the network. */
  readonly background: string;
  /** Coasts and borders, which are drawn if the network lies on the map. */
  readonly atlas?: Atlas;
  readonly overlay?: Overlay | null;
  readonly selection?: Selection;
  readonly outOfService?: readonly ElementIndex[];
  readonly problems?: readonly Problem[];
  /** A probability as text, if that is known yet. Without this no labels are written. */
  readonly formatQ?: (q: number) => string | undefined;
}

/** What a layer paints from: the scene, and what several layers would each work out. */
export interface Painting extends Scene {
  readonly surface: Surface;
  readonly looks: Looks;
  readonly visible: Members;
  readonly groups: readonly Members[];
  /** What the engine found fault with. */
  readonly faults: Members;
  /** The size of marks, which stay visible however small the nodes get. */
  readonly mark: number;
}

/** Past this many of a kind in view, labels would bury the network. */
export const labelLimit = 500;
/** Up to this many marks of a kind are kept large enough to find in a big network. */
export const handful = 50;

export function linkInk(look: Look, linkWidth: number): Ink {
  const width = look.weight * linkWidth;
  const unit = Math.max(1.5, width);
  const dash = look.dash && { dashed: [2.5 * unit, 2 * unit], dotted: [unit, 2 * unit] }[look.dash];
  return { stroke: look.color, width, dash, opacity: look.opacity };
}

export function traceCross(pen: Pen, { x, y }: Point, arm: number): void {
  pen.line(x - arm, y - arm, x + arm, y + arm);
  pen.line(x - arm, y + arm, x + arm, y - arm);
}

/** A band under nodes and links, `spread` pixels wider than they are on each side. */
export function paintHalo(surface: Surface, projection: Projection, members: Members, ink: Ink, spread: number): void {
  const { radius, linkWidth, geometry } = projection;
  const width = linkWidth + 2 * spread;
  surface.shapes(members.links, { ...ink, width }, (pen, i) => projection.traceLink(pen, i));
  surface.shapes(members.nodes, { fill: ink.stroke, opacity: ink.opacity }, (pen, i) => {
    const { x, y } = projection.node(i);
    pen.circle(x, y, (geometry.terminal[i] ? 1.3 : 1) * radius + 1.2 * spread);
  });
}

export function groupColor(palette: Palette, group: number): string {
  const series = [3, 2, 1, 5, 6, 4];
  return palette.series(series[group % series.length] ?? 0);
}
