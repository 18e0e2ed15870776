import { amountWeight, capacitiesOf, unlimitedWeight } from "../capacities";
import { byLook, type Look } from "../looks";
import { linkInk, type Painting } from "../painting";
import { paintArrowheads } from "./arrowheads";

export function paintLinks(painting: Painting): void {
  const { surface, projection, palette, overlay, looks, visible } = painting;
  const usual: Look = { color: palette.muted, weight: 1 };
  // Under a heat map, width stands for heat.
  const capacities = overlay?.heat ? undefined : capacitiesOf(projection.geometry.drawing);
  const weightOf = (i: number) => (capacities ? amountWeight(capacities.each[i] ?? 0, capacities.most) : 1);
  for (const [look, alike] of byLook(visible.links, (i) => looks.links[i] ?? usual)) {
    for (const [weight, links] of byLook(alike, look.crossed ? () => 1 : weightOf)) {
      const ink = linkInk(look, weight * projection.linkWidth);
      const opacity = weight === unlimitedWeight ? 0.4 * (ink.opacity ?? 1) : ink.opacity;
      surface.shapes(links, { ...ink, opacity }, (pen, i) => projection.traceLink(pen, i));
      paintArrowheads(painting, links, look.color, ink.width ?? 1);
    }
  }
}
