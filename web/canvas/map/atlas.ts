import type { Box } from "../geometry";
import { decode } from "./encoding";

/** A coast or a border in degrees. Its box has the least latitude at the `top`. */
export interface Line {
  readonly points: Float32Array;
  readonly box: Box;
}

export interface Atlas {
  readonly land: readonly (readonly Line[])[];
  readonly borders: readonly Line[];
}

function toLine(text: string): Line {
  const points = decode(text);
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (let i = 0; i < points.length; i += 2) {
    const [x = 0, y = 0] = [points[i], points[i + 1]];
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return { points, box };
}

let loading: Promise<Atlas | undefined> | undefined;

/** Gives undefined if the file cannot be had: the network is then drawn without a map. */
export function loadAtlas(): Promise<Atlas | undefined> {
  loading ??= import("./outlines").then(
    ({ encoded }) => ({ land: encoded.land.map((rings) => rings.map(toLine)), borders: encoded.borders.map(toLine) }),
    () => undefined,
  );
  return loading;
}
