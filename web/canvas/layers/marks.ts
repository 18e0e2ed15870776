import { cutOf } from "../../document/overlay";
import { membersOf } from "../looks";
import { handful, labelLimit, type Painting, traceCross } from "../painting";
import type { Pen } from "../surface";

/** Strokes across a cut, crosses on what has failed, and rings around a highlight that is too small to find. */
export function paintMarks(painting: Painting): void {
  const { surface, projection, palette, background, overlay, looks, visible, mark } = painting;
  const width = Math.max(1.5, 0.45 * mark);
  const cut = membersOf(projection.geometry, cutOf(overlay)).links.filter((i) => !looks.links[i]?.crossed);
  surface.shapes(cut, { stroke: palette.series(1), width }, (pen, i) => {
    const [[a, b], { x, y }] = [projection.ends(i), projection.middle(i)];
    const scale = (2 * mark) / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
    const [dx, dy] = [scale * (a.y - b.y), scale * (b.x - a.x)];
    pen.line(x - dx, y - dy, x + dx, y + dy);
  });
  const crossedLinks = visible.links.filter((i) => looks.links[i]?.crossed);
  const crossedNodes = visible.nodes.filter((i) => looks.nodes[i]?.crossed);
  const arm = crossedLinks.length <= handful ? Math.max(mark, 4) : mark;
  // Among thousands of failures the dashes say enough.
  if (crossedLinks.length < 4 * labelLimit) {
    const trace = (pen: Pen, i: number) => traceCross(pen, projection.middle(i), arm);
    surface.shapes(crossedLinks, { stroke: background, width: 2.6 * width }, trace);
    surface.shapes(crossedLinks, { stroke: palette.danger, width }, trace);
  }
  surface.shapes(crossedNodes, { stroke: palette.danger, width, opacity: 0.75 }, (pen, i) =>
    traceCross(pen, projection.node(i), Math.max(mark, projection.radius)),
  );
  const { nodes, links } = membersOf(projection.geometry, overlay?.highlight ?? []);
  if (projection.room > 0.5 * projection.frame.em || nodes.length + links.length > handful) return;
  const places = [...nodes.map((i) => projection.node(i)), ...links.map((i) => projection.middle(i))];
  surface.shapes(places, { stroke: palette.text, width: 2 }, (pen, { x, y }) => pen.circle(x, y, projection.frame.em));
}
