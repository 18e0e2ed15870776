import { hasSource } from "../../document/directions";
import { groupName } from "../../document/names";
import { Labels } from "../labels";
import type { Look } from "../looks";
import { groupColor, handful, labelLimit, type Painting } from "../painting";
import { writeAmounts, writeOutcome } from "./flow";
import { nodesToName, writeNames } from "./names";

export function paintLabels(painting: Painting): void {
  const { surface, projection, palette, background, overlay, looks, visible, groups, faults, mark, formatQ } = painting;
  if (!formatQ) return;
  const { room, radius, frame, geometry } = projection;
  const { drawing, terminal } = geometry;
  const size = frame.em * (room > 0.8 * frame.em ? 0.9 : 0.78);
  const labels = new Labels(surface, frame.width, size / 3);
  const font = (color: string) => ({ size, color, halo: background });
  const byNode = (i: number, text: string, color: string) =>
    labels.write(text, projection.node(i), (terminal[i] ? 1.25 : 1) * Math.max(radius, 4), font(color));
  // An overlay puts its own marks on the middles of links.
  const byLink = (i: number, text: string, color: string) =>
    labels.write(text, projection.middle(i), overlay ? 1.5 * mark : 0, font(color));
  const few = (items: readonly number[]) => (items.length <= labelLimit ? items : []);
  const large = geometry.x.length > 2 * handful;
  const close = room > (large ? 0.75 : 0.3) * frame.em;
  const terminals = few(visible.nodes.filter((i) => terminal[i]));
  const named = nodesToName(painting, close);
  for (const i of named) labels.reserve(projection.node(i), (terminal[i] ? 1 : 0.8) * radius);
  for (const i of few(visible.links.filter((i) => looks.links[i]?.crossed))) labels.reserve(projection.middle(i), mark);

  for (const i of few(faults.links)) byLink(i, "⚠ check", palette.danger);
  for (const i of few(faults.nodes)) byNode(i, "⚠ check", palette.danger);
  writeOutcome(painting, byNode);
  writeNames(painting, labels, named, font(palette.text));
  if (overlay?.configuration?.apart && !hasSource(drawing)) {
    const seen = new Set<Look>();
    for (const i of terminals) {
      const look = looks.nodes[i];
      if (look?.piece !== undefined && !seen.has(look)) byNode(i, `piece ${look.piece + 1}`, look.color);
      if (look) seen.add(look);
    }
  }
  for (const [g, group] of (drawing.groups ?? []).slice(0, labelLimit).entries()) {
    const { links = [], nodes = [] } = groups[g] ?? {};
    const q = close && group.q !== undefined && formatQ(group.q);
    const tag = groupName(group, g) + (q ? `: ${q}` : "");
    const tagged = close && links.length + nodes.length <= 8 ? 8 : 1;
    for (const i of links.slice(0, tagged)) byLink(i, tag, groupColor(palette, g));
    for (const i of nodes.slice(0, tagged)) byNode(i, tag, groupColor(palette, g));
  }
  if (room < (large ? 1 : 0.55) * frame.em) return;
  writeAmounts(painting, byNode, byLink);
  const writeQ = (write: typeof byNode, i: number, q: number | undefined) => {
    const text = q !== undefined && formatQ(q);
    if (text) write(i, text, palette.muted);
  };
  if (overlay?.configuration?.flow) return;
  for (const i of few(visible.nodes)) writeQ(byNode, i, drawing.nodes[i]?.q);
  for (const i of few(visible.links)) writeQ(byLink, i, drawing.links[i]?.q);
}
