/**
 * The data that crosses between the page and Go. Field names are Go's JSON
 * names. Every `q` is a probability of failure.
 */

export type Notation = "availability" | "rate" | "mtbf";

export interface NetworkNode {
  readonly id: string;
  readonly label?: string;
  readonly x?: number;
  readonly y?: number;
  readonly q?: number;
}

export interface Link {
  /** Defaults to the link's position, from "1". */
  readonly id?: string;
  readonly from: string;
  readonly to: string;
  readonly q?: number;
}

export interface Group {
  readonly name?: string;
  readonly q?: number;
  readonly links?: readonly string[];
  readonly nodes?: readonly string[];
}

/** The network file, version 1. */
export interface Network {
  readonly format?: "netrel";
  readonly version?: 1;
  readonly name?: string;
  /** Serves the links that have no `q` of their own. */
  readonly q?: number;
  /** How probabilities are shown and typed; absent for failure probabilities. */
  readonly notation?: Notation;
  readonly nodes: readonly NetworkNode[];
  readonly links: readonly Link[];
  readonly terminals: readonly string[];
  readonly groups?: readonly Group[];
}

/** Something that can fail, by position: links first, then nodes, then groups. */
export type ElementIndex = number;

export interface Problem {
  readonly code: string;
  readonly part: "network" | "node" | "link" | "group" | "terminals";
  /** The position of the thing at fault, or -1 for the part as a whole. */
  readonly index: number;
  readonly message: string;
}

export interface Notice {
  readonly code: string;
  readonly message: string;
}

export interface Options {
  readonly method?: string;
  /** Alone, exactly this many are drawn. */
  readonly samples?: number;
  /** The relative half-width at which to stop; 0.01 by default. */
  readonly precision?: number;
  /** The time limit; 10 by default. */
  readonly seconds?: number;
  readonly seed?: number;
  readonly workers?: number;
  readonly order?: "auto" | "file";
  readonly no_bounds?: boolean;
  readonly alpha?: string;
  readonly blend?: string;
  /** Disjoint paths, as lists of link ids. */
  readonly paths?: readonly (readonly string[])[];
  /** Raises or lowers the exact sweep's budget of states. */
  readonly states?: number;
}

export type Range = readonly [low: number, high: number];

export interface Warning extends Notice {
  /** A method that would do better. */
  readonly try?: string;
}

/** The answer in words, with no more digits than are justified. */
export interface Words {
  /** "2.006 × 10⁻⁹", "0", or "below 3.7 × 10⁻⁶" when no failure was seen. */
  readonly value: string;
  /** The same without an exponent, "0.02152"; empty when that would be long. */
  readonly decimal: string;
  /** "about 1 in 500 million" */
  readonly odds: string;
  /** "8.7 nines" */
  readonly nines: string;
  /** "exact", "± 0.8%" or empty. */
  readonly margin: string;
  /** "1.99 × 10⁻⁹ to 2.02 × 10⁻⁹"; empty when exact. */
  readonly interval: string;
  readonly bounds: string;
  /** "63 ms a year", if the probabilities are unavailabilities. */
  readonly downtime: string;
}

export interface Details {
  readonly alpha?: number;
  readonly one_minus_alpha?: number;
  readonly learning?: readonly { readonly iteration: number; readonly one_minus_alpha: number }[];
  readonly paths?: readonly (readonly string[])[];
  readonly conditioning?: number;
  readonly reductions?: number;
  readonly links_sampled?: number;
  readonly critical?: number;
  readonly levels?: readonly { readonly threshold: number; readonly survival: number }[];
}

export interface Result {
  readonly method: string;
  readonly kind: "exact" | "bounds" | "estimate";
  readonly unreliability: number;
  readonly interval: Range;
  readonly bounds: Range | null;
  readonly samples: number | null;
  readonly relative_sd: number | null;
  readonly seconds: number;
  readonly sampling_seconds: number;
  readonly seed: number;
  /** "running" in a progress report. */
  readonly stop: "exact" | "samples" | "precision" | "time" | "budget" | "interrupted" | "running";
  readonly trusted: boolean;
  readonly warnings: readonly Warning[];
  /** What `auto` chose and why, or why the answer is 0 or 1. */
  readonly reason?: string;
  readonly details?: Details;
  readonly words: Words;
}

export interface Progress {
  readonly phase: "solving" | "bounding" | "planning" | "sampling";
  /** From 0 to 1, towards whichever stop rule is nearest. */
  readonly fraction: number;
  /** The answer so far. */
  readonly result: Result | null;
}

export interface MethodOption {
  readonly name: "alpha" | "blend" | "paths";
  readonly summary: string;
  readonly default: string;
  readonly choices: readonly string[] | null;
  readonly free: boolean;
}

export interface Method {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  /** False for `auto`, `exact` and `bounds`. */
  readonly sampler: boolean;
  /** Whether it takes node failures and groups. */
  readonly shocks: boolean;
  readonly options: readonly MethodOption[];
}

export interface Example {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly q: number;
  readonly size: {
    readonly meaning: string;
    readonly default: number;
    readonly min: number;
    readonly max: number;
  } | null;
}

/** One state of the network, ready to draw. Links and nodes go by position. */
export interface Configuration {
  /** The elements that failed by themselves. */
  readonly failed: readonly ElementIndex[];
  /** All that is down as a result. */
  readonly links_down: readonly number[];
  readonly nodes_down: readonly number[];
  /** For each node, the piece it lies in, from 0; -1 if that holds no working terminal. */
  readonly pieces: readonly number[];
  readonly apart: boolean;
}

export interface Sample extends Configuration {
  /** Null for a weight of 0, and for a scenario. */
  readonly log10_weight: number | null;
  /** The `index` that replays it in a `trace` call. */
  readonly index: number;
}

export interface Samples {
  /** The sampler, or "scenarios" for draws from the true distribution given failure. */
  readonly method: string;
  readonly samples: readonly Sample[];
  /** The weights of a longer draw than `samples`, null for 0; empty for scenarios. */
  readonly log10_weights: readonly (number | null)[];
  /** What the samples are, in a sentence. */
  readonly note: string;
}

export interface Step {
  /** draw: fail or not; repair: from all failed; shock: from all working; level: one state there. */
  readonly kind: "draw" | "reduce" | "repair" | "shock" | "level";
  readonly elements: readonly ElementIndex[] | null;
  readonly failed: boolean;
  readonly q: number;
  /** The probability that the draw used in place of `q`. */
  readonly used: number;
  readonly cut?: readonly ElementIndex[];
  readonly path?: readonly ElementIndex[];
  readonly reductions?: readonly {
    readonly kind: "series" | "parallel" | "loop" | "dead-end" | "pendant-terminal";
    readonly links: readonly number[];
  }[];
  readonly discarded?: readonly ElementIndex[];
  readonly critical?: boolean;
  readonly threshold?: number;
  readonly population?: number;
  readonly log10_weight: number | null;
}

export interface Trace {
  readonly method: string;
  readonly steps: readonly Step[];
  readonly sample: Sample;
}

export interface Importance {
  readonly id: string;
  readonly element: ElementIndex;
  readonly birnbaum: number;
  readonly criticality: number;
  /** 95% intervals, when estimated. */
  readonly birnbaum_interval?: Range;
  readonly criticality_interval?: Range;
}

export interface Cut {
  readonly links: readonly string[];
  readonly nodes: readonly string[];
  readonly groups: readonly string[];
  readonly elements: readonly ElementIndex[];
  readonly probability: number;
  /** Its probability over the unreliability. */
  readonly share: number;
}

export interface WeakPoints {
  readonly kind: "exact" | "estimate";
  readonly unreliability: number;
  readonly links: readonly Importance[];
  readonly nodes: readonly Importance[];
  readonly groups: readonly Importance[];
  /** The most probable minimal cuts, most probable first. */
  readonly cuts: readonly Cut[];
  /** The elements whose failure alone parts the terminals. */
  readonly single_points: readonly Cut[];
  /** How many nodes were given no probability, and the ids of those that no route avoids. */
  readonly perfect_nodes: number;
  readonly perfect_cut_nodes: readonly string[];
  readonly warnings: readonly Notice[];
}

/** One method's run at one q, in a comparison or a sweep. */
export interface Row {
  readonly method: string;
  /** The links' q, in a sweep. */
  readonly q: number | null;
  /** Null when the method refused; `error` says why. */
  readonly result: Result | null;
  readonly error?: string;
  /** The standard error over the estimate. */
  readonly relative_error: number | null;
  /** Relative variance × seconds a sample. */
  readonly work_variance: number | null;
  /** The work-normalised variance of crude over that of this method. */
  readonly speedup: number | null;
}

export interface Study {
  /** `auto`'s answer: one for a comparison, one for each q of a sweep. */
  readonly references: readonly Row[];
  readonly rows: readonly Row[];
  readonly fraction: number;
}

export type Format = "json" | "csv" | "graphml" | "dot" | "gml";

/** What a column of numbers stands for. */
export type Meaning = "q" | "availability" | "rate" | "ignore";

export interface ReadOptions {
  /** The column or attribute that holds the links' probabilities, and what they mean. */
  readonly column?: string;
  readonly meaning?: Meaning;
}

export interface Imported {
  /** Every node has coordinates. */
  readonly network: Network;
  /** The format's name, for people. */
  readonly format: string;
  readonly notices: readonly Notice[];
  /** The links' numeric columns, with their first few values. */
  readonly columns: readonly {
    readonly name: string;
    readonly examples: readonly string[];
    /** How it was read; empty when it was not used. */
    readonly meaning: string;
  }[];
}

interface Job {
  readonly network: Network;
  readonly options: Options;
}

interface Call<Request, Reply, Update = never> {
  readonly request: Request;
  readonly reply: Reply;
  readonly update: Update;
}

/** Everything that the page can ask of Go. */
export interface Calls {
  methods: Call<null, readonly Method[]>;
  examples: Call<null, readonly Example[]>;
  example: Call<{ readonly name: string; readonly size?: number }, Network>;
  /** Reads "1E-4", "0,1%", "0.999999999999", or for `mtbf` two durations, "5000 h / 4 h". */
  parseProbability: Call<{ readonly text: string; readonly notation?: Notation }, number>;
  /** The inverse of `parseProbability`, for many values at once. */
  formatProbabilities: Call<{ readonly q: readonly number[]; readonly notation?: Notation }, readonly string[]>;
  read: Call<{ readonly base64: string; readonly name: string; readonly options?: ReadOptions }, Imported>;
  write: Call<
    { readonly network: Network; readonly format: Format },
    { readonly text: string; readonly notices: readonly Notice[] }
  >;
  /** The ids of the nodes with these ids or labels, or of every node for "all". */
  terminals: Call<{ readonly network: Network; readonly names: readonly string[] }, readonly string[]>;
  /** CSV in which no cell can run as a formula. */
  csv: Call<readonly (readonly string[])[], string>;
  /** Gives every node new coordinates. */
  layout: Call<Network, Network>;
  estimate: Call<Job, Result, Progress>;
  /** A sampler's own samples when `options.method` names one, else failure scenarios. */
  samples: Call<Job & { readonly count: number }, Samples>;
  trace: Call<Job & { readonly index: number }, Trace>;
  importance: Call<Job, WeakPoints>;
  /** Equal samples when `options.samples` is set, else `options.seconds` each. */
  compare: Call<Job & { readonly methods: readonly string[] }, Study, Study>;
  sweep: Call<Job & { readonly methods: readonly string[]; readonly q: readonly number[] }, Study, Study>;
}

export interface CallOptions<Update> {
  /** Aborting resolves `estimate`, `compare` and `sweep` with what they have so far, if anything. */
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
