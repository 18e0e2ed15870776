import type { Overlay } from "../document/overlay";
import { cutOf } from "../document/overlay";
import type { Box, Geometry } from "./geometry";
import { type Members, membersOf } from "./looks";

/** The failures that matter: those at the edge of a piece that was cut off, not every link that happened to be down. */
function decisive(
  geometry: Geometry,
  { pieces, links_down, nodes_down }: NonNullable<Overlay["configuration"]>,
): Members {
  const { from, to } = geometry.topology;
  const sizes: number[] = [];
  for (const piece of pieces) if (piece >= 0) sizes[piece] = (sizes[piece] ?? 0) + 1;
  const largest = sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b), 0));
  const isCutOff = (node = -1) => (pieces[node] ?? -1) >= 0 && pieces[node] !== largest;
  const links = (links_down ?? []).filter(
    (i) => pieces[from[i] ?? -1] !== pieces[to[i] ?? -1] && (isCutOff(from[i]) || isCutOff(to[i])),
  );
  return links.length > 0 ? { nodes: [], links } : { nodes: nodes_down ?? [], links: links_down ?? [] };
}

/** The part of the drawing that an overlay is about, if that is much less than all of it. */
export function focusOf(geometry: Geometry, overlay: Overlay): Box | undefined {
  const { configuration, highlight } = overlay;
  const named = highlight?.length ? highlight : cutOf(overlay);
  const { nodes, links } =
    named.length === 0 && configuration ? decisive(geometry, configuration) : membersOf(geometry, named);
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
