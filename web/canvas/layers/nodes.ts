import type { Point } from "../../document/edits";
import { roles } from "../geometry";
import { byLook, type Look } from "../looks";
import { handful, labelLimit, linkInk, type Painting } from "../painting";
import type { Pen } from "../surface";

export function paintNodes(painting: Painting): void {
  const { surface, projection, palette, looks, visible } = painting;
  const { radius, geometry } = projection;
  const rim = Math.max(1, radius / 9);
  const usual: Look = { color: palette.text, weight: 1 };
  // In a crowd of small nodes, links that meet show a node well enough, and far sooner.
  const crowd = geometry.x.length > 3 * labelLimit && projection.room < 6;
  const others = visible.nodes.filter(
    (i) => !geometry.terminal[i] && !(crowd && (geometry.topology.degree[i] ?? 0) > 2),
  );
  for (const [look, nodes] of byLook(others, (i) => looks.nodes[i] ?? usual)) {
    const hollow = { ...linkInk(look, rim), opacity: undefined, fill: palette.surface };
    surface.shapes(nodes, radius >= 4 ? hollow : { fill: look.color }, (pen, i) =>
      traceNode(pen, radius, projection.node(i), look.piece),
    );
  }
  const terminals = visible.nodes.filter((i) => geometry.terminal[i]);
  const size = 1.36 * (terminals.length > handful ? radius : Math.max(radius, 5));
  const plain: Look = { color: palette.accent, weight: 1 };
  const supply: Look = { color: palette.good, weight: 1, solid: true };
  const lookOf = (i: number) => looks.nodes[i] ?? (geometry.terminal[i] === roles.supply ? supply : plain);
  for (const [look, nodes] of byLook(terminals, lookOf)) {
    const fill = look.crossed ? palette.surface : look.piece === undefined && !look.solid ? palette.accent : look.color;
    const ink = radius >= 4 || look.crossed ? { stroke: look.color, width: rim * look.weight, fill } : { fill };
    surface.shapes(nodes, ink, (pen, i) => pen.polygon(outline(projection.node(i), size, geometry.terminal[i] ?? 0)));
  }
}

/** A square, which comes to a point at the top for a supply and at the bottom for a demand. */
function outline({ x, y }: Point, size: number, role: number): Point[] {
  const half = size / Math.SQRT2;
  const side = (pointed: number, sign: number) =>
    [-1, 0, 1].map((step) => ({ x: x - sign * step * half, y: y + sign * half * (!pointed ? 1 : step ? 0.45 : 1.35) }));
  return [...side(role & roles.supply, -1), ...side(role & roles.demand, 1)];
}

/** Circles, diamonds and hexagons tell the pieces apart without their colour. */
function traceNode(pen: Pen, radius: number, at: Point, piece = 0): void {
  if (piece % 3 === 0) pen.circle(at.x, at.y, radius);
  else if (piece % 3 === 1) pen.polygon(regularPolygon(at, 1.25 * radius, 4, 0));
  else pen.polygon(regularPolygon(at, 1.1 * radius, 6, 0));
}

function regularPolygon({ x, y }: Point, radius: number, corners: number, turn: number): Point[] {
  return Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * (i + turn)) / corners;
    return { x: x + radius * Math.sin(angle), y: y - radius * Math.cos(angle) };
  });
}
