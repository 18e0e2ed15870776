/**
 * The `state` parameter of a link. Version 1 is "1." and then, in base64url without padding, the zlib stream
 * of a JSON object with `network` and `options`. zlib's checksum tells a damaged link from a whole one.
 */

import type { Options } from "../engine/protocol";
import { toBase64 } from "../engine/read";
import { collect, mostMegabytes } from "./collect";
import type { Setup } from "./setup";

/** Firefox opens no address longer than 1 MiB. */
export const longestState = 1_000_000;
/** A multiple of four characters. A slice inflates all at once, and at most a thousandfold. */
const sliceLength = 2048;

const damaged = "it is damaged, most likely cut short when it was copied. Ask for the whole link again";
const oversized = `it is too large: a link holds at most ${longestState.toLocaleString("en")} characters, which unpack to at most ${mostMegabytes} MB`;

/** `network` is the text of a network file. */
export async function pack(network: string, options: Options): Promise<string> {
  for (let json = `{"network":${network},"options":${JSON.stringify(options)}}`; ; json += " ") {
    const stream = new Blob([json]).stream().pipeThrough(new CompressionStream("deflate"));
    const base64 = (await toBase64(await new Response(stream).blob())).replace(/=+$/, "");
    // Mail and chat programs leave a final "-" or "_" out of a link.
    if (/\w$/.test(base64)) return `1.${base64.replaceAll("+", "-").replaceAll("/", "_")}`;
  }
}

function decode(base64url: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64url.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
}

function inflate(base64url: string): Promise<Blob | null> {
  let at = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (at < base64url.length) controller.enqueue(decode(base64url.slice(at, at + sliceLength)));
      else controller.close();
      at += sliceLength;
    },
  });
  return collect(slices.pipeThrough(new DecompressionStream("deflate")));
}

/** Rejects with the reason why the link cannot be opened. What it gives has yet to be checked, like any setup. */
export async function unpack(state: string): Promise<Setup> {
  // Whatever follows, such as the full stop of a sentence, is not part of the link.
  const [, version, data = ""] = /^([1-9]\d{0,8})\.([\w-]*)/.exec(state) ?? [];
  if (!version) throw new Error(damaged);
  if (version !== "1") throw new Error(`it is of version ${version}, and needs a newer netrel than this one`);
  if (state.length > longestState) throw new Error(oversized);
  try {
    const inflated = await inflate(data);
    if (inflated) {
      const { network, options = {} } = JSON.parse(await inflated.text());
      if (network) return { network: JSON.stringify(network), options: JSON.stringify(options) };
      throw new Error("no network");
    }
  } catch (cause) {
    throw new Error(damaged, { cause });
  }
  throw new Error(oversized);
}
