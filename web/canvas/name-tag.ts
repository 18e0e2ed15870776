import { nameOfNode } from "../document/names";
import { characterWidth } from "./labels";
import { sizeInside } from "./layers/names";
import type { Palette } from "./palette";
import type { Projection } from "./projection";
import type { Surface } from "./surface";

/** The whole name of the node under the pointer, unless the node itself shows it. */
export function paintNameTag(surface: Surface, projection: Projection, palette: Palette, id: string): void {
  const { frame, radius, geometry } = projection;
  const [name, at] = [nameOfNode(geometry.drawing, id), projection.locate({ part: "nodes", id })];
  if (!at || sizeInside(projection, name)) return;
  const size = 0.9 * frame.em;
  const [half, gap] = [(characterWidth * name.length * size) / 2, 1.4 * radius + 1.3 * size];
  const x = Math.max(half + size, Math.min(frame.width - half - size, at.x));
  const y = at.y < 4 * frame.em + gap ? at.y + gap : at.y - gap;
  surface.shapes([at], { stroke: palette.text, width: 1.6 * size }, (pen) => pen.line(x - half, y, x + half, y));
  surface.text(name, { x, y }, { size, color: palette.surface });
}
