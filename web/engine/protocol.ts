/**
 * The data that crosses between the page and Go. `./build.sh types` generates it from the calls of core/bridge;
 * this file gives short names to the types that many modules use. Every `q` is a probability of failure.
 */

import type { Calls, network } from "./generated";

export type { Calls };
export type Request<Name extends keyof Calls> = Calls[Name]["request"];
export type Reply<Name extends keyof Calls> = Calls[Name]["reply"];

/** The network file. */
export interface Network extends network.Network {
  readonly format?: "netrel";
  readonly version?: 1 | 2;
}

export type NetworkNode = network.Node;
export type Link = network.Link;
export type Group = network.Group;
export type Problem = network.Problem;
export type Notation = NonNullable<Network["notation"]>;
/** Something that can fail, by position: links first, then nodes, then groups. */
export type ElementIndex = number;

export type Options = Request<"estimate">["options"];
export type Result = Reply<"estimate">;
export type Progress = Calls["estimate"]["update"];
export type Warning = Result["warnings"][number];
export type Details = NonNullable<Result["details"]>;
export type Method = Reply<"methods">[number];
export type MethodOption = Method["options"][number];

export type Samples = Reply<"samples">;
export type Sample = Samples["samples"][number];
/** One state of the network, ready to draw. Links and nodes go by position. */
export type Configuration = Omit<Sample, "index" | "log10_weight">;
export type Trace = Reply<"trace">;
export type Step = Trace["steps"][number];

export type WeakPoints = Reply<"importance">;
export type Importance = WeakPoints["links"][number];
export type Cut = WeakPoints["cuts"][number];
export type Study = Reply<"compare">;
export type Row = Study["rows"][number];
export type Example = Reply<"examples">[number];
export type Imported = Reply<"read">;
export type Mapping = NonNullable<Imported["mapping"]>;

export interface CallOptions<Update> {
  /** Aborting resolves `estimate`, `compare` and `curve` with what they have so far, if anything. */
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((update: Update) => void) | undefined;
}

export interface Engine {
  /** Rejects with an `EngineError`, whose code is "interrupted" when aborted with nothing to show. */
  call<Name extends keyof Calls>(
    name: Name,
    request: Calls[Name]["request"],
    options?: CallOptions<Calls[Name]["update"]>,
  ): Promise<Calls[Name]["reply"]>;
}

export class EngineError extends Error {
  override readonly name = "EngineError";

  constructor(
    /** "network" comes with `problems`; "unavailable" means that workers or wasm cannot start. */
    readonly code: "network" | "input" | "interrupted" | "unavailable" | "internal",
    message: string,
    readonly problems: readonly Problem[] = [],
  ) {
    super(message);
  }
}
