import type { Network } from "../engine/protocol";

/** JSON would turn NaN into a missing value. As text, Go refuses it. */
function keepNonFinite(_key: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/** Version 1, unless a reader of that version would compute a wrong answer. */
export function versionOf({ criterion, cable, links }: Network): 1 | 2 {
  return criterion === "flow" || cable || (Array.isArray(links) && links.some((link) => link?.directed)) ? 2 : 1;
}

/** The text of a network file. */
export function networkFile(network: Network): string {
  return JSON.stringify({ format: "netrel", version: versionOf(network), ...network }, keepNonFinite);
}
