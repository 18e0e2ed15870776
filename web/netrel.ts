/** The public module: it defines `<netrel-app>` and exports `estimate` and the studies. */
import { type EstimateOptions, estimateWith } from "./engine/estimate";
import type { Imported, Network, Reply, Result } from "./engine/protocol";
import { type FileData, type ReadOptions, readWith } from "./engine/read";
import { sharedEngine } from "./engine/shared";
import { type StudyOptions, studyWith } from "./engine/studies";

/** The bundler's: it runs a module at once, where `import()` would define the element a turn late. */
declare function require(path: string): unknown;

// Node has no elements, and a page may load two copies of this module.
if (typeof customElements !== "undefined" && !customElements.get("netrel-app")) require("./embed/define");

export type { NetrelAppElement, NetrelAppEventMap } from "./embed/types";
export type { EstimateOptions } from "./engine/estimate";
export type { Imported, Network, Progress, Result } from "./engine/protocol";
export type { ReadOptions } from "./engine/read";
export type { StudyOptions } from "./engine/studies";

/** Reads a network file of any format, and tells how. */
export function read(data: FileData, options: ReadOptions = {}): Promise<Imported> {
  return readWith(sharedEngine(), data, options);
}

/** Finds the unreliability of a network, in workers. It needs no element, and runs in Node too. */
export function estimate(network: Network, options: EstimateOptions = {}): Promise<Result> {
  return estimateWith(sharedEngine(), network, options);
}

/** For each node, the probability that it is cut off from all of the sources in `from`, the worst first. */
export function sites(network: Network, options: StudyOptions<"sites"> = {}): Promise<Reply<"sites">> {
  return studyWith(sharedEngine(), "sites", network, options);
}

/** The unreliability between each two nodes, or each two of those in `among`, the worst first. */
export function pairs(network: Network, options: StudyOptions<"pairs"> = {}): Promise<Reply<"pairs">> {
  return studyWith(sharedEngine(), "pairs", network, options);
}

/** Ranks links to add, and with a `budget` finds the best set of them. */
export function improve(network: Network, options: StudyOptions<"improve"> = {}): Promise<Reply<"improve">> {
  return studyWith(sharedEngine(), "improve", network, options);
}

/** The unreliability while some `links`, `nodes` or `groups` are out of service, and with all in service. */
export function whatIf(network: Network, options: StudyOptions<"whatIf"> = {}): Promise<Reply<"whatIf">> {
  return studyWith(sharedEngine(), "whatIf", network, options);
}

/** Ranks the links, nodes and groups by the unreliability while each is down. */
export function maintenance(
  network: Network,
  options: StudyOptions<"maintenance"> = {},
): Promise<Reply<"maintenance">> {
  return studyWith(sharedEngine(), "maintenance", network, options);
}

/** How often an outage comes, and how long it lasts. */
export function outages(network: Network, options: StudyOptions<"outages"> = {}): Promise<Reply<"outages">> {
  return studyWith(sharedEngine(), "outages", network, options);
}

/** One HTML page that prints well, as text. */
export function report(network: Network, options: StudyOptions<"report"> = {}): Promise<Reply<"report">> {
  return studyWith(sharedEngine(), "report", network, options);
}
