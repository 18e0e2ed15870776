/** The public module: it defines `<netrel-app>` and exports `estimate`. */
import { type EstimateOptions, estimateWith } from "./engine/estimate";
import type { Network, Result } from "./engine/protocol";
import { sharedEngine } from "./engine/shared";

/** The bundler's: it runs a module at once, where `import()` would define the element a turn late. */
declare function require(path: string): unknown;

// Node has no elements, and a page may load two copies of this module.
if (typeof customElements !== "undefined" && !customElements.get("netrel-app")) require("./embed/define");

export type { NetrelAppElement, NetrelAppEventMap } from "./embed/types";
export type { EstimateOptions } from "./engine/estimate";
export type { Network, Progress, Result } from "./engine/protocol";

/** Finds the unreliability of a network, in workers. It needs no element, and runs in Node too. */
export function estimate(network: Network, options: EstimateOptions = {}): Promise<Result> {
  return estimateWith(sharedEngine(), network, options);
}
