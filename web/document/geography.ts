/** Where a drawing lies on the globe, and the lengths and positions that people type. */

import type { Network, NetworkNode } from "../engine/protocol";
import { changeNodes, type Drawing } from "./edits";

/** The drawing's units as a function of degrees: `scale` × degrees + `offset`. */
interface Axis {
  readonly scale: number;
  readonly offset: number;
}

/** Go draws x and y linear in longitude and latitude. Longitudes run for 360° from `west`. */
export interface Georeference {
  readonly x: Axis;
  readonly y: Axis;
  readonly west: number;
}

export interface Position {
  readonly lat: number;
  readonly lon: number;
}

type Sample = readonly [degrees: number, units: number];

const isLocated = (node: NetworkNode): node is NetworkNode & Position =>
  node.lat !== undefined && node.lon !== undefined;

export function hasPositions({ nodes }: Network, least = 1): boolean {
  return nodes.filter(isLocated).length >= least;
}

export function hasLengths(network: Network): boolean {
  return (
    network.cable !== undefined || network.links.some(({ length }) => length !== undefined) || hasPositions(network)
  );
}

const eastOf = (west: number, lon: number) => west + ((lon - west + 720) % 360);
const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];

/** The median slope between the samples that lie far apart (Theil and Sen), which a few moved nodes do not change. */
function slope(samples: readonly Sample[]): number | undefined {
  const degrees = samples.map(([value]) => value);
  const far = (Math.max(...degrees) - Math.min(...degrees)) / 4;
  return median(samples.flatMap(([a, x]) => samples.filter(([b]) => b - a > far).map(([b, y]) => (y - x) / (b - a))));
}

function axis(samples: readonly Sample[], scale: number): Axis {
  return { scale, offset: median(samples.map(([degrees, units]) => units - scale * degrees)) ?? 0 };
}

function fit(nodes: readonly (NetworkNode & Position)[], west: number): Georeference | undefined {
  const across = nodes.map(({ lon, x = 0 }): Sample => [eastOf(west, lon), x]);
  const down = nodes.map(({ lat, y = 0 }): Sample => [lat, y]);
  // Nodes along one parallel or one meridian show only one of the two scales.
  const squeeze = Math.max(0.2, Math.cos(((nodes[0]?.lat ?? 0) * Math.PI) / 180));
  const [east, north] = [slope(across), slope(down)];
  const [kx, ky] = [east ?? -(north ?? 0) * squeeze, north ?? -(east ?? 0) / squeeze];
  if (!(kx > 0 && kx > -0.15 * ky && kx < -1.1 * ky)) return undefined;
  const reference = { x: axis(across, kx), y: axis(down, ky), west };
  const rounding = 4;
  const fitting = nodes.filter((node) => {
    const { x, y } = project(reference, node);
    return Math.hypot(x - (node.x ?? 0), y - (node.y ?? 0)) < rounding;
  });
  // Of the nodes that share a position, Go leaves one there and fans out the others.
  const positions = (among: readonly Position[]) => new Set(among.map(({ lat, lon }) => `${lat} ${lon}`)).size;
  return 2 * positions(fitting) > positions(nodes) ? reference : undefined;
}

export function project({ x, y, west }: Georeference, { lat, lon }: Position): { x: number; y: number } {
  return { x: x.scale * eastOf(west, lon) + x.offset, y: y.scale * lat + y.offset };
}

const known = new WeakMap<Network["nodes"], Georeference | undefined>();

/** Undefined unless most nodes that have a position are drawn at it, as after an automatic layout they are not. */
export function georeference({ nodes }: Network): Georeference | undefined {
  if (!known.has(nodes)) {
    const located = nodes.filter(isLocated);
    const sample = located.filter((_, i) => i % Math.ceil(located.length / 60) === 0);
    known.set(nodes, sample.length < 2 ? undefined : (fit(sample, -180) ?? fit(sample, 0)));
  }
  return known.get(nodes);
}

export function lengthText(km: number | undefined): string {
  return km === undefined ? "" : String(Number(km.toPrecision(6)));
}

export function positionText(node: NetworkNode): string {
  return isLocated(node) ? `${Number(node.lat.toFixed(5))}, ${Number(node.lon.toFixed(5))}` : "";
}

/** Nothing for an empty text. A comma is refused where it could mark thousands. */
export function readLength(text: string): number | undefined {
  const digits = text.replace(/\s|km\s*$/gi, "");
  if (digits === "") return undefined;
  const km = Number(/^[1-9]\d{0,2},\d{3}$/.test(digits) ? Number.NaN : digits.replace(",", "."));
  if (!(km >= 0 && Number.isFinite(km))) throw new Error(`“${text}” is not a length. Type kilometres, such as 1250.5.`);
  return km;
}

/** Sets a node's position from "48.86, 2.35", and moves it there if the drawing lies on the map. */
export function locate(drawing: Drawing, id: string, text: string): Drawing {
  const ids = new Set([id]);
  if (text.trim() === "") return changeNodes(drawing, ids, { lat: undefined, lon: undefined });
  const parts = text
    .replaceAll("−", "-")
    .trim()
    .split(/\s*[,;\s]\s*/);
  const [lat = Number.NaN, lon = Number.NaN] = parts.filter(Boolean).map(Number);
  if (parts.length !== 2 || !(Math.abs(lat) <= 90 && lon >= -180 && lon <= 360)) {
    throw new Error(`“${text}” is not a position. Type degrees north and east, such as 51.51, -0.13.`);
  }
  const reference = georeference(drawing);
  return changeNodes(drawing, ids, { lat, lon, ...(reference && project(reference, { lat, lon })) });
}
