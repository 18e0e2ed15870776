import type { Engine, Network, Options, Progress, Result, Warning } from "./protocol";

export interface EstimateOptions extends Options {
  /** Aborting resolves with the estimate so far, or rejects if there is none yet. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** A script's network and options after the checks that a file gets, with what those have to say. */
export async function checked(
  engine: Engine,
  given: { network: Network; options: Options },
  signal: AbortSignal | undefined,
): Promise<{ network: Network; options: Options; warnings: Warning[] }> {
  const [{ network, warnings: notices }, { options, warnings }] = await Promise.all([
    engine.call("checkNetwork", given.network ?? null, { signal }),
    engine.call("checkOptions", { ...given.options }, { signal }),
  ]);
  return { network, options, warnings: [...notices, ...warnings] };
}

export async function estimateWith(engine: Engine, network: Network, options: EstimateOptions): Promise<Result> {
  const { signal, onProgress, ...rest } = options;
  const { warnings, ...question } = await checked(engine, { network, options: rest }, signal);
  const result = await engine.call("estimate", question, { signal, onProgress });
  return { ...result, warnings: [...result.warnings, ...warnings] };
}
