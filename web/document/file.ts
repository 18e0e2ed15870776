import type { Network } from "../engine/protocol";

/** JSON would turn NaN into a missing value. As text, Go refuses it. */
function keepNonFinite(_key: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/** The text of a network file: of version 1, unless a reader of that version would compute a wrong answer. */
export function networkFile(network: Network): string {
  const { criterion, cable, links } = network;
  const needsTwo = criterion === "flow" || cable || (Array.isArray(links) && links.some((link) => link?.directed));
  return JSON.stringify({ format: "netrel", version: needsTwo ? 2 : 1, ...network }, keepNonFinite);
}
