import type { Point } from "../../document/edits";
import type { Ghost, Overlay } from "../../document/overlay";
import { Labels } from "../labels";
import type { Painting } from "../painting";
import { nearest, type Projection } from "../projection";

interface Placed {
  readonly ghost: Ghost;
  readonly a: Point;
  readonly b: Point;
  /** Where its button is, halfway along it. */
  readonly middle: Point;
}

const buttonRadius = ({ frame }: Projection) => 0.55 * frame.em;

/** A ghost bows a little, to stand clear of a link between the same nodes, and its button of their names. */
function place(projection: Projection, overlay: Overlay | null | undefined): Placed[] {
  const { nodeIndex } = projection.geometry.topology;
  return (overlay?.ghosts ?? []).map((ghost) => {
    const [a, b] = [projection.node(nodeIndex.get(ghost.from) ?? 0), projection.node(nodeIndex.get(ghost.to) ?? 0)];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const bend = (2.2 * buttonRadius(projection)) / (Math.hypot(dx, dy) || 1);
    return { ghost, a, b, middle: { x: a.x + dx / 2 - dy * bend, y: a.y + dy / 2 + dx * bend } };
  });
}

function along({ a, b, middle }: Placed, t: number): Point {
  const bulge = 4 * t * (1 - t);
  const at = (from: number, to: number, top: number) => from + t * (to - from) + bulge * (top - (from + to) / 2);
  return { x: at(a.x, b.x, middle.x), y: at(a.y, b.y, middle.y) };
}

/** The ghost whose button is under the point, or with `anywhere` whose line is. */
export function ghostAt(
  projection: Projection,
  overlay: Overlay | null,
  at: Point & { readonly reach: number },
  anywhere: boolean,
): Ghost | undefined {
  const placed = place(projection, overlay);
  const from = ({ x, y }: Point) => Math.hypot(x - at.x, y - at.y);
  const toButton = placed.map(({ middle }) => from(middle));
  const onButton = nearest(placed.keys(), (i) => toButton[i] ?? 0, buttonRadius(projection) + at.reach / 2);
  if (onButton >= 0 || !anywhere) return placed[onButton]?.ghost;
  const toLine = placed.map((each) => Math.min(...Array.from({ length: 100 }, (_, k) => from(along(each, k / 99)))));
  return placed[nearest(placed.keys(), (i) => toLine[i] ?? 0, at.reach)]?.ghost;
}

/** Links that could be added: dashed, each with a button and what it would gain. */
export function paintGhosts({ surface, projection, palette, background, overlay }: Painting): void {
  const placed = place(projection, overlay);
  if (placed.length === 0) return;
  const radius = buttonRadius(projection);
  const anyStressed = placed.some(({ ghost }) => ghost.stressed);
  const opacityOf = ({ ghost }: Placed) => (anyStressed && !ghost.stressed ? 0.3 : 1);
  for (const each of placed) {
    const { a, b, middle } = each;
    const width = Math.max(2, projection.linkWidth) * (each.ghost.stressed ? 1.7 : 1);
    const control = { x: 2 * middle.x - (a.x + b.x) / 2, y: 2 * middle.y - (a.y + b.y) / 2 };
    surface.shapes([each], { stroke: palette.good, width, dash: [6, 5], opacity: opacityOf(each) }, (pen) =>
      pen.curve(a, control, b),
    );
  }
  const size = 0.8 * projection.frame.em;
  const labels = new Labels(surface, projection.frame.width, size / 3);
  for (const each of [...placed].reverse()) {
    const { x, y } = each.middle;
    surface.shapes([each], { fill: palette.good, opacity: opacityOf(each) }, (pen) => pen.circle(x, y, radius));
    surface.shapes([each], { stroke: background, width: 2 }, (pen) => {
      pen.line(x - radius / 2, y, x + radius / 2, y);
      pen.line(x, y - radius / 2, x, y + radius / 2);
    });
    labels.reserve(each.middle, 0.8 * radius);
  }
  for (const { ghost, middle } of placed.filter((each) => opacityOf(each) === 1)) {
    labels.write(ghost.label, middle, radius, { size, color: palette.good, halo: background });
  }
}
