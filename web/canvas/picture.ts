/** The network as a picture that stands on its own. */

import type { Drawing } from "../document/edits";
import { georeference } from "../document/geography";
import { nodeName } from "../document/names";
import type { Overlay } from "../document/overlay";
import { Geometry } from "./geometry";
import { labelWidth } from "./labels";
import { type Atlas, loadAtlas } from "./map/atlas";
import type { Palette } from "./palette";
import { type Frame, fitted, Projection } from "./projection";
import { paintScene } from "./scene";
import { SvgSurface } from "./surface";

function project(geometry: Geometry, frame: Frame, margin: number, side = margin): Projection {
  const room = { left: side, top: margin, right: frame.width - side, bottom: frame.height - margin };
  return new Projection(geometry, fitted(geometry, room, frame.em), frame);
}

export function thumbnail(drawing: Drawing, palette: Palette): SVGSVGElement {
  const frame = { width: 200, height: 110, em: 4 };
  const surface = new SvgSurface(frame.width, frame.height);
  paintScene(surface, { projection: project(new Geometry(drawing), frame, 10), palette, background: palette.bg });
  return surface.svg;
}

interface Subject {
  readonly network: Drawing;
  readonly overlay: Overlay | null;
  readonly probabilityTexts: { readonly ready: Promise<void>; text(q: number): string | undefined };
}

/** The whole network with whatever is painted over it, cropped to its shape. */
export async function picture(subject: Subject, palette: Palette): Promise<SVGSVGElement> {
  // The first pass asks for the probabilities that the canvas has not had to write yet.
  paintPicture(subject, palette);
  await subject.probabilityTexts.ready;
  return paintPicture(subject, palette, georeference(subject.network) && (await loadAtlas()));
}

function paintPicture({ network, overlay, probabilityTexts }: Subject, palette: Palette, atlas?: Atlas): SVGSVGElement {
  const [longestSide, em, margin] = [960, 18, 70];
  const geometry = new Geometry(network);
  const { k } = project(geometry, { width: longestSide, height: longestSide, em }, margin).transform;
  const { left, top, right, bottom } = geometry.bounds;
  const captionSize = 0.9 * em;
  const captionWidth = 0.6 * captionSize * (overlay?.caption.length ?? 0);
  // A name that would run off the side is left out, so the outermost nodes need room for theirs.
  const sides = network.nodes.reduce((most, node) => Math.max(most, em * labelWidth(nodeName(node))), 2 * margin);
  const width = Math.ceil(Math.max(k * (right - left) + sides, captionWidth));
  const height = Math.ceil(k * (bottom - top) + 2 * margin);
  const surface = new SvgSurface(width, height);
  const background = palette.surface;
  surface.shapes([null], { fill: background }, (pen) =>
    pen.polygon([
      { x: 0, y: 0 },
      { x: width, y: 0 },
      { x: width, y: height },
      { x: 0, y: height },
    ]),
  );
  const projection = project(geometry, { width, height, em }, margin, sides / 2);
  paintScene(surface, { projection, palette, background, atlas, overlay, formatQ: (q) => probabilityTexts.text(q) });
  if (overlay) surface.text(overlay.caption, { x: width / 2, y: em }, { size: captionSize, color: palette.text });
  return surface.svg;
}
