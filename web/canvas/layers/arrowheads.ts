import type { Painting } from "../painting";
import type { Projection } from "../projection";
import type { Pen } from "../surface";

/** An arrowhead on a line of this width, just short of the link's `to`, or of its `from` if `against`. */
export function traceArrowhead(pen: Pen, projection: Projection, link: number, width: number, against = false): void {
  const { drawing, topology, terminal } = projection.geometry;
  const { from = "", to = "" } = drawing.links[link] ?? {};
  const [tail = 0, head = 0] = (against ? [to, from] : [from, to]).map((id) => topology.nodeIndex.get(id));
  if (tail === head) return;
  const [a, b, middle] = [projection.node(tail), projection.node(head), projection.middle(link)];
  const chord = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const length = Math.min(0.35 * chord, 4 + 0.35 * projection.room + 1.3 * width);
  /** The point of the link's parabola that is so far from the head. */
  const before = (distance: number) => {
    const t = 1 - Math.min(distance / chord, 0.9);
    const bulge = 4 * t * (1 - t);
    return {
      x: a.x + t * (b.x - a.x) + bulge * (middle.x - (a.x + b.x) / 2),
      y: a.y + t * (b.y - a.y) + bulge * (middle.y - (a.y + b.y) / 2),
    };
  };
  const gap = (terminal[head] ? 1.55 : 1.25) * projection.radius;
  const [tip, base] = [before(gap), before(gap + length)];
  const [dx, dy] = [0.5 * (base.y - tip.y), 0.5 * (tip.x - base.x)];
  pen.polygon([tip, { x: base.x + dx, y: base.y + dy }, { x: base.x - dx, y: base.y - dy }]);
}

/** Arrowheads on those of the links that are one-way. */
export function paintArrowheads(
  { surface, projection }: Painting,
  links: readonly number[],
  fill: string,
  width: number,
) {
  // Smaller than this, they only thicken the nodes.
  if (projection.room < 2) return;
  const oneWay = links.filter((i) => projection.geometry.drawing.links[i]?.directed);
  surface.shapes(oneWay, { fill }, (pen, i) => traceArrowhead(pen, projection, i, width));
}
