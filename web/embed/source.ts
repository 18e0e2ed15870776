/** From a setup to a network. Go reads and checks whatever comes from outside. */

import { type Drawing, toDrawing, withOneQ } from "../document/edits";
import type { Engine, Network } from "../engine/protocol";
import { readWith } from "../engine/read";
import { collect, mostMegabytes } from "../share/collect";
import { type Setup, wholeNumber } from "../share/setup";

const firstExample = "dodecahedron";

function within(place: string): (error: unknown) => never {
  return (cause) => {
    throw new Error(`${place}: ${cause instanceof Error ? cause.message : cause}`, { cause });
  };
}

async function download(src: string, signal: AbortSignal): Promise<Blob> {
  const response = await fetch(src, { signal }).catch((cause) => {
    const causes =
      "it is out of reach, or on another site that does not allow this one (CORS), or this page forbids it";
    throw new Error(causes, { cause });
  });
  if (!response.ok) throw new Error(`the server gave HTTP status ${response.status}`);
  const file = response.body ? await collect(response.body) : new Blob();
  if (!file) throw new Error(`the file is larger than the limit of ${mostMegabytes} MB`);
  return file;
}

async function read(engine: Engine, file: Blob, name: string, roles = ""): Promise<Network> {
  const map = roles.split(/[;\n]/).filter((entry) => entry.trim());
  const { network, notices } = await readWith(engine, file, { name, map });
  // How a file was understood is for the author of the page, and would only puzzle its readers.
  for (const { message } of notices ?? []) console.info("netrel: %s: %s", name || "network", message);
  return network;
}

export async function networkOf(engine: Engine, setup: Setup, signal: AbortSignal): Promise<Network> {
  const { network, src, example, size, map } = setup;
  // A saved or shared network has no columns, though the element that shows it may have a mapping.
  if (network) return read(engine, new Blob([network]), "", /"format":\s*"netrel"/.test(network) ? "" : map);
  if (!src) return engine.call("example", { name: example || firstExample, size: wholeNumber("size", size ?? "") });
  const name = /([^/]*?)([?#]|$)/.exec(src)?.[1] ?? "";
  return download(src, signal)
    .then((file) => read(engine, file, name, map))
    .catch(within(`the file ${src.slice(0, 200)}`));
}

/** Reads `q` and `terminals` as the command line does. Gives an edit, since the visitor may go on drawing meanwhile. */
export async function adjustment(engine: Engine, network: Network, setup: Setup): Promise<(now: Network) => Drawing> {
  const q = setup.q ? await engine.call("parseProbability", { text: setup.q }).catch(within("the value of q")) : null;
  const terminals = setup.terminals && (await engine.call("terminals", { network, names: setup.terminals.split(",") }));
  return (now) => {
    const drawing = q === null ? toDrawing(now) : withOneQ(toDrawing(now), q);
    if (!terminals) return drawing;
    const present = new Set(drawing.nodes.map(({ id }) => id));
    return { ...drawing, terminals: terminals.filter((id) => present.has(id)) };
  };
}
