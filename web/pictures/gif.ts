import gifenc from "gifenc";
import { PNG } from "pngjs";

export interface Frame {
  readonly png: Buffer;
  milliseconds: number;
}

/** One palette for all the frames, each of which holds only the pixels that changed. */
export function gif(frames: readonly Frame[]): Uint8Array {
  const images = frames.map(({ png }) => PNG.sync.read(png));
  const some = Buffer.concat(images.filter((_, i) => i % 10 === 0).map(({ data }) => data));
  const colours = gifenc.quantize(new Uint8Array(some), 127);
  const transparentIndex = colours.length;
  const encoder = gifenc.GIFEncoder();
  let before: Uint8Array | undefined;
  for (const [i, { data, width, height }] of images.entries()) {
    const pixels: Uint8Array = gifenc.applyPalette(new Uint8Array(data), colours);
    const changed = pixels.map((colour, at) => (colour === before?.[at] ? transparentIndex : colour));
    const palette = before ? undefined : [...colours, [0, 0, 0]];
    const delay = frames[i]?.milliseconds;
    encoder.writeFrame(changed, width, height, { palette, delay, transparent: true, transparentIndex, dispose: 1 });
    before = pixels;
  }
  encoder.finish();
  return encoder.bytes();
}
