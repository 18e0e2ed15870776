import { readFileSync } from "node:fs";
import { merge, mesh } from "topojson-client";
import type { GeometryCollection, MultiPolygon, Polygon, Topology } from "topojson-specification";
import { type EncodedAtlas, encode, stepsADegree } from "../web/canvas/map/encoding";

/** Natural Earth's countries at 1:50 million, which are in the public domain. */
export const ATLAS_SOURCE = "node_modules/world-atlas/countries-50m.json";

/** A point is dropped within this many steps of the one before. */
const TOLERANCE = 3;

/** Whole steps east and north. A line that crosses the date line goes on past it. */
function quantize(line: readonly (readonly number[])[]): number[] {
  const steps: number[] = [];
  let previous = line[0]?.[0] ?? 0;
  for (const [i, [written = 0, lat = 0]] of line.entries()) {
    previous = written + 360 * Math.round((previous - written) / 360);
    const [x, y] = [Math.round(previous * stepsADegree), Math.round(lat * stepsADegree)];
    const near = Math.hypot(x - (steps.at(-2) ?? Number.NaN), y - (steps.at(-1) ?? 0)) < TOLERANCE;
    if (!near || i === line.length - 1) steps.push(x, y);
  }
  return steps;
}

/** Leaves out specks, and the Antarctic, whose coast goes round the pole and does not close. */
function isDrawn(ring: readonly number[]): boolean {
  return ring.length > 8 && (ring[1] ?? 0) > -60 * stepsADegree;
}

export function buildAtlas(): EncodedAtlas {
  const world: Topology<{ countries: GeometryCollection }> = JSON.parse(readFileSync(ATLAS_SOURCE, "utf8"));
  const { countries } = world.objects;
  const land = merge(world, countries.geometries as (Polygon | MultiPolygon)[]).coordinates;
  return {
    land: land.map((rings) => rings.map(quantize).filter(isDrawn).map(encode)).filter((rings) => rings.length > 0),
    borders: mesh(world, countries, (a, b) => a !== b).coordinates.map((line) => encode(quantize(line))),
  };
}
