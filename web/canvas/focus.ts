import type { Overlay } from "../document/overlay";
import { cutOf } from "../document/overlay";
import type { Box, Geometry } from "./geometry";
import { membersOf } from "./looks";

/** The part of the drawing that an overlay is about, if that is much less than all of it. */
export function focusOf(geometry: Geometry, overlay: Overlay): Box | undefined {
  const { configuration, highlight } = overlay;
  const named = highlight?.length ? highlight : cutOf(overlay);
  const { nodes, links } =
    named.length === 0 && configuration?.apart
      ? { nodes: configuration.nodes_down, links: configuration.links_down }
      : membersOf(geometry, named);
  const { from, to } = geometry.topology;
  const box = around(geometry, [...nodes, ...links.flatMap((i) => [from[i] ?? 0, to[i] ?? 0])]);
  const area = ({ left, top, right, bottom }: Box) => (right - left) * (bottom - top);
  return box && 3 * area(box) < area(geometry.bounds) ? box : undefined;
}

/** A box that holds the nodes, and some of what lies around them. */
export function around({ x, y, spacing }: Geometry, nodes: readonly number[]): Box | undefined {
  if (nodes.length === 0) return undefined;
  const margin = spacing;
  const least = (axis: Float64Array) => nodes.reduce((a, i) => Math.min(a, axis[i] ?? a), Infinity) - margin;
  const most = (axis: Float64Array) => nodes.reduce((a, i) => Math.max(a, axis[i] ?? a), -Infinity) + margin;
  return { left: least(x), top: least(y), right: most(x), bottom: most(y) };
}
