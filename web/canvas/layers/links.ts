import { byLook, type Look } from "../looks";
import { linkInk, type Painting } from "../painting";

export function paintLinks(painting: Painting): void {
  const { surface, projection, palette, looks, visible } = painting;
  const usual: Look = { color: palette.muted, weight: 1 };
  for (const [look, links] of byLook(visible.links, (i) => looks.links[i] ?? usual)) {
    surface.shapes(links, linkInk(look, projection.linkWidth), (pen, i) => projection.traceLink(pen, i));
  }
}
