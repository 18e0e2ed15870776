import type { Point } from "../../document/edits";
import { nodeNames } from "../../document/names";
import type { Box } from "../geometry";
import { characterWidth, type Labels } from "../labels";
import { labelLimit, type Painting } from "../painting";
import type { Font } from "../surface";

/** With more nodes than this in view, only a few terminals are named. */
const mostNodes = 6 * labelLimit;
const fewTerminals = 12;

/** Short names such as numbers would only clutter a network until its nodes are `close` enough to hold them. */
export function nodesToName({ projection, visible: { nodes } }: Painting, close: boolean): readonly number[] {
  const { wordy, terminal } = projection.geometry;
  if (wordy ? nodes.length <= mostNodes : close && nodes.length <= labelLimit) return nodes;
  const terminals = nodes.filter((i) => terminal[i]);
  return terminals.length <= fewTerminals ? terminals : [];
}

/**
 * Writes as many names as fit: the terminals' first, and then those of the nodes with the most links.
 * A name lies nearer to its own node than to any other, or else has a line that leads to it.
 */
export function writeNames(painting: Painting, labels: Labels, inView: readonly number[], font: Font): void {
  const { surface, projection, palette } = painting;
  const { radius, geometry } = projection;
  const { drawing, terminal, topology } = geometry;
  const names = nodeNames(drawing);
  const few = inView.filter((i) => terminal[i]).length <= fewTerminals;
  const reach = (i: number) => (terminal[i] ? 1.25 * Math.max(radius, 4) : Math.max(radius, 2));
  const nodes = new PointGrid(
    inView.map((i) => projection.node(i)),
    3 * font.size,
  );
  const rank = (i: number) => (terminal[i] ? 1e6 : 0) + (topology.degree[i] ?? 0);
  for (const i of [...inView].sort((a, b) => rank(b) - rank(a)).slice(0, 2 * labelLimit)) {
    const [name, at] = [names.get(drawing.nodes[i]?.id ?? "") ?? "", projection.node(i)];
    if (writeInside(painting, i, name)) continue;
    const isClear = (box: Box) => nodes.countWithin(box, distance(at, box) + 0.15 * font.size) <= 1;
    if (labels.write(name, at, reach(i), font, isClear) || !terminal[i] || !few) continue;
    const box = labels.write(name, at, reach(i) + 1.5 * font.size, font);
    const [end, length] = box ? [nearestIn(box, at), distance(at, box)] : [];
    if (!end || !length) continue;
    const [x, y] = [at.x + ((end.x - at.x) * reach(i)) / length, at.y + ((end.y - at.y) * reach(i)) / length];
    surface.shapes([end], { stroke: palette.accent }, (pen) => pen.line(x, y, end.x, end.y));
  }
}

/** The font size at which a name fits legibly on its node, if there is one. */
export function sizeInside({ radius, frame }: Painting["projection"], name: string): number | undefined {
  const size = Math.min(Math.max(0.95 * radius, 0.7 * frame.em), (1.65 * radius) / (characterWidth * name.length));
  return size < 0.65 * frame.em || size > 1.4 * radius ? undefined : size;
}

function writeInside({ surface, projection, palette, looks }: Painting, node: number, name: string): boolean {
  const size = sizeInside(projection, name);
  if (!size || looks.nodes[node]?.crossed) return false;
  const color = projection.geometry.terminal[node] ? palette.surface : palette.text;
  surface.text(name, projection.node(node), { size, color });
  return true;
}

function nearestIn({ left, top, right, bottom }: Box, { x, y }: Point): Point {
  return { x: Math.max(left, Math.min(right, x)), y: Math.max(top, Math.min(bottom, y)) };
}

function distance(at: Point, box: Box): number {
  const { x, y } = nearestIn(box, at);
  return Math.hypot(x - at.x, y - at.y);
}

class PointGrid {
  private readonly cells = new Map<number, Point[]>();

  constructor(
    points: readonly Point[],
    private readonly side: number,
  ) {
    for (const point of points) {
      const key = this.index(point.y) * 4096 + this.index(point.x);
      if (!this.cells.get(key)?.push(point)) this.cells.set(key, [point]);
    }
  }

  countWithin(box: Box, reach: number): number {
    let count = 0;
    for (let row = this.index(box.top - reach); row <= this.index(box.bottom + reach); row++) {
      for (let column = this.index(box.left - reach); column <= this.index(box.right + reach); column++) {
        for (const point of this.cells.get(row * 4096 + column) ?? []) if (distance(point, box) <= reach) count++;
      }
    }
    return count;
  }

  private index(pixels: number): number {
    return Math.floor(pixels / this.side);
  }
}
