import type { Point } from "../../document/edits";
import { georeference } from "../../document/geography";
import type { Line } from "../map/atlas";
import type { Painting } from "../painting";

/** In pixels a degree. Past the first the map fades, since its 2 km steps would put a harbour in the sea. */
const [fadesFrom, goneAt] = [350, 1000];

/** Faint land and borders under a network that is drawn by longitude and latitude. */
export function paintMap({ surface, projection, palette, atlas }: Painting): void {
  const reference = atlas && georeference(projection.geometry.drawing);
  if (!reference) return;
  const { transform, frame } = projection;
  const [kx, ky] = [transform.k * reference.x.scale, transform.k * reference.y.scale];
  const strength = Math.min(1, (goneAt + ky) / (goneAt - fadesFrom));
  if (strength <= 0) return;
  const y0 = transform.k * reference.y.offset + transform.y;
  // Asia runs on past the date line, and a view may too.
  for (const turn of [-360, 0, 360]) {
    const x0 = transform.k * reference.x.offset + transform.x + kx * turn;
    const shows = ({ box }: Line) =>
      kx * box.right + x0 > 0 &&
      kx * box.left + x0 < frame.width &&
      ky * box.top + y0 > 0 &&
      ky * box.bottom + y0 < frame.height &&
      kx * (box.right - box.left) - ky * (box.bottom - box.top) > 2;
    const pixels = ({ points }: Line) => simplified(points, { x: kx, y: ky }, { x: x0, y: y0 }, frame);
    const land = atlas.land.map((rings) => rings.filter(shows).map(pixels)).filter((rings) => rings.length > 0);
    for (const ink of [
      { fill: palette.muted, opacity: 0.08 * strength },
      { stroke: palette.muted, width: 0.7, opacity: 0.3 * strength },
    ]) {
      surface.shapes(land, ink, (pen, rings) => {
        for (const ring of rings) pen.polygon(ring);
      });
    }
    const border = { stroke: palette.muted, width: 0.7, opacity: 0.25 * strength };
    surface.shapes(atlas.borders.filter(shows).map(pixels), border, (pen, line) => {
      for (const [i, to] of line.entries()) pen.line(line[i - 1]?.x ?? to.x, line[i - 1]?.y ?? to.y, to.x, to.y);
    });
  }
}

/** The line in pixels, pressed into a margin around the frame, without the points that would add nothing to see. */
function simplified(degrees: Float32Array, scale: Point, offset: Point, frame: { width: number; height: number }) {
  const margin = 4;
  const line: Point[] = [];
  for (let i = 0; i < degrees.length; i += 2) {
    const x = Math.max(-margin, Math.min(frame.width + margin, scale.x * (degrees[i] ?? 0) + offset.x));
    const y = Math.max(-margin, Math.min(frame.height + margin, scale.y * (degrees[i + 1] ?? 0) + offset.y));
    const [last, before] = [line[line.length - 1], line[line.length - 2]];
    if (last && Math.abs(x - last.x) + Math.abs(y - last.y) < 2) continue;
    const outside = x < 0 || x > frame.width || y < 0 || y > frame.height;
    if (outside && last && before && ((x === last.x && x === before.x) || (y === last.y && y === before.y))) line.pop();
    line.push({ x, y });
  }
  return line;
}
