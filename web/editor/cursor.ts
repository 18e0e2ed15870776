import { nearest, type Projection } from "../canvas/projection";
import type { Point } from "../document/edits";
import type { Item } from "../document/selection";

/** The node or link that an arrow key leads to from `start`, or the one nearest the centre without a start. */
export function itemTowards(projection: Projection, start: Item | null, direction: Point): Item | null {
  const { nodes, links } = projection.geometry.drawing;
  const items: Item[] = [
    ...nodes.map(({ id }) => ({ part: "nodes" as const, id })),
    ...links.map(({ id }) => ({ part: "links" as const, id })),
  ];
  const from = start && projection.locate(start);
  const origin = from ?? { x: projection.frame.width / 2, y: projection.frame.height / 2 };
  const here = items.findIndex(({ part, id }) => part === start?.part && id === start.id);
  const cost = (i: number) => {
    const { x, y } = i < nodes.length ? projection.node(i) : projection.middle(i - nodes.length);
    const [dx, dy] = [x - origin.x, y - origin.y];
    const distance = Math.hypot(dx, dy);
    if (!from) return distance;
    // Items that coincide, as the middles of crossing links do, are passed through in their order.
    const step = (i - here) * (direction.x + direction.y);
    if (distance < 0.5) return step > 0 ? step / items.length : Number.POSITIVE_INFINITY;
    const cosine = (dx * direction.x + dy * direction.y) / distance;
    return cosine > 0.3 ? 1 + distance / cosine : Number.POSITIVE_INFINITY;
  };
  return items[nearest(items.keys(), cost, Number.POSITIVE_INFINITY)] ?? null;
}
