import { cutOf } from "../../document/overlay";
import { type Members, membersOf, positions } from "../looks";
import { groupColor, type Painting, paintHalo } from "../painting";

/** Bands under groups, faults, what an overlay stresses, and the selection. */
export function paintHalos(painting: Painting): void {
  const { surface, projection, palette, background, overlay, selection, groups, faults, mark } = painting;
  const { geometry } = projection;
  const halo = (members: Members, stroke: string, opacity: number, spread: number) =>
    paintHalo(surface, projection, members, { stroke, opacity }, spread * mark);
  for (const [i, members] of groups.entries()) {
    halo(members, groupColor(palette, i), overlay ? 0.12 : 0.22, 1.2 + 0.35 * (i % 3));
  }
  halo(faults, palette.danger, 0.3, 1);
  halo(membersOf(geometry, overlay?.replay?.path ?? []), palette.accent, 0.3, 0.9);
  halo(membersOf(geometry, cutOf(overlay)), palette.series(1), 0.3, 0.9);
  const highlight = membersOf(geometry, overlay?.highlight ?? []);
  halo(highlight, palette.text, 1, 1.55);
  halo(highlight, background, 1, 1.25);
  halo(highlight, palette.warning, 0.3, 1.25);
  const { nodeIndex, linkIndex } = geometry.topology;
  const selected = { nodes: positions(nodeIndex, selection?.nodes), links: positions(linkIndex, selection?.links) };
  halo(selected, palette.accent, 0.35, 0.8);
}
