/** Paints a network. The scene is data, and painting only reads it. */

import { paintFlow } from "./layers/flow";
import { paintGhosts } from "./layers/ghosts";
import { paintGrades } from "./layers/grades";
import { paintHalos } from "./layers/halos";
import { paintLabels } from "./layers/labels";
import { paintLinks } from "./layers/links";
import { paintMap } from "./layers/map";
import { paintMarks } from "./layers/marks";
import { paintNodes } from "./layers/nodes";
import { Looks, membersOf } from "./looks";
import type { Painting, Scene } from "./painting";
import type { Surface } from "./surface";

/** From the back to the front. */
const layers: readonly ((painting: Painting) => void)[] = [
  paintMap,
  paintHalos, // the bands of groups and of the selection
  paintLinks,
  paintFlow,
  paintGrades,
  paintNodes,
  paintMarks,
  paintLabels,
  paintGhosts,
];

export function paintScene(surface: Surface, scene: Scene): void {
  const { projection, palette, overlay, problems = [] } = scene;
  const { geometry } = projection;
  const { links, nodes, groups = [] } = geometry.drawing;
  const first: Record<string, number> = { link: 0, node: links.length, group: links.length + nodes.length };
  const faulty = problems.flatMap(({ part, index }) => (part in first && index >= 0 ? (first[part] ?? 0) + index : []));
  const painting: Painting = {
    ...scene,
    surface,
    looks: new Looks(geometry, palette, overlay ?? {}, scene.outOfService),
    visible: { nodes: projection.visibleNodes(), links: projection.visibleLinks() },
    groups: groups.map((_, i) => membersOf(geometry, [links.length + nodes.length + i])),
    faults: membersOf(geometry, faulty),
    mark: Math.max(2.5, 0.36 * projection.room),
  };
  for (const paint of layers) paint(painting);
}
