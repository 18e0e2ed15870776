import { characterWidth } from "./labels";
import type { Palette } from "./palette";
import { SvgSurface } from "./surface";

const [titleSize, textSize, leading, padding] = [26, 18, 1.5, 20];

/** The picture under a title and further lines of text. */
export function withHeading(picture: SVGSVGElement, lines: readonly string[], palette: Palette): SVGSVGElement {
  const size = (line: number) => (line === 0 ? titleSize : textSize);
  const [width, height] = [picture.width.baseVal.value, picture.height.baseVal.value];
  const right = Math.ceil(
    Math.max(width, ...lines.map((text, i) => 2 * padding + characterWidth * size(i) * text.length)),
  );
  const top = padding + leading * (titleSize + textSize * (lines.length - 1));
  const surface = new SvgSurface(right, top + height);
  const corners = [
    { x: 0, y: 0 },
    { x: right, y: 0 },
    { x: right, y: top + height },
    { x: 0, y: top + height },
  ];
  surface.shapes([corners], { fill: palette.surface }, (pen) => pen.polygon(corners));
  for (const [i, text] of lines.entries()) {
    const y = padding + (leading * titleSize) / 2 + leading * textSize * i;
    surface.text(text, { x: right / 2, y }, { size: size(i), color: palette.text });
  }
  const body = document.createElementNS(picture.namespaceURI, "g");
  body.setAttribute("transform", `translate(${(right - width) / 2} ${top})`);
  body.append(...picture.children);
  surface.svg.append(body);
  return surface.svg;
}
