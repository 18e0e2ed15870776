import { sentence } from "../document/sentence";
import {
  type Engine,
  EngineError,
  type Network,
  type Options,
  type Problem,
  type Progress,
  type Result,
} from "../engine/protocol";

/** The run that follows the latest edit. */
export interface Answer {
  readonly status: "running" | "done" | "failed";
  /** The latest result; kept from the run before while `stale`. */
  readonly result: Result | null;
  /** True while `result` belongs to an earlier network or earlier options. */
  readonly stale: boolean;
  readonly progress: Progress | null;
  /** This run's estimates so far, oldest first, each with at least 2% more samples than the one before. */
  readonly history: readonly Result[];
  /** The final result before the latest edit, to show how much u changed. */
  readonly previous: Result | null;
  readonly error: string | null;
  /** Whether the error is a fault of netrel's own. */
  readonly internal: boolean;
  /** What is wrong with the network; kept from the run before while `stale`. */
  readonly problems: readonly Problem[];
}

/**
 * How old a run may get, in milliseconds, before a newer edit aborts it. A slider sends edits faster than answers
 * come, and aborting each run at once would show none until the thumb rests. A run is given longer if the last
 * one ended within that time.
 */
const grace = { usual: 40, whenQuick: 250 };

interface Run {
  readonly controller: AbortController;
  readonly began: number;
}

const noAnswer: Answer = {
  status: "running",
  result: null,
  stale: true,
  progress: null,
  history: [],
  previous: null,
  error: null,
  internal: false,
  problems: [],
};

/** Keeps the answer in step with the latest edit, with at most one run alive. */
export class Estimation {
  answer = noAnswer;
  private run: Run | null = null;
  private waiting: { network: Network; options: Options } | null = null;
  private quick = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly changed: () => void,
  ) {}

  /** The last result that ran to its end, which the next edit is measured against. */
  get settled(): Result | null {
    return this.answer.status === "running" ? this.answer.previous : this.answer.result;
  }

  /** Estimates afresh. The answer at hand stays, as stale, until there is a newer one. */
  restart(network: Network, options: Options, previous: Result | null): void {
    const { result, problems } = this.answer;
    this.answer = { ...noAnswer, result, problems, previous };
    this.waiting = { network, options };
    const left = this.run ? this.run.began + (this.quick ? grace.whenQuick : grace.usual) - performance.now() : 0;
    clearTimeout(this.timer);
    if (left > 0) this.timer = setTimeout(() => this.begin(), left);
    else void this.begin();
  }

  /** Ends the run and keeps the estimate so far. */
  stop(): void {
    // With no estimate to keep, there is nothing to wait for.
    if (this.waiting || (this.run && this.answer.stale)) {
      this.discard();
      this.fail(new EngineError("interrupted", "interrupted"));
    }
    this.run?.controller.abort();
  }

  /** Ends the run and forgets its answer. */
  discard(): void {
    clearTimeout(this.timer);
    this.run?.controller.abort();
    this.run = this.waiting = null;
    this.answer = noAnswer;
  }

  private async begin(): Promise<void> {
    const job = this.waiting;
    if (!job) return;
    clearTimeout(this.timer);
    if (this.run) this.quick = false;
    this.run?.controller.abort();
    const run = { controller: new AbortController(), began: performance.now() };
    this.run = run;
    this.waiting = null;
    const isLatest = () => this.run === run && !this.waiting;
    try {
      const result = await this.engine.call("estimate", job, {
        signal: run.controller.signal,
        onProgress: (progress) => {
          if (isLatest()) this.update({ progress, ...(progress.result && this.arrival(progress.result)) });
        },
      });
      if (isLatest()) this.update({ status: "done", progress: null, ...this.arrival(result) });
      else if (this.run === run) this.update({ result, problems: [] });
    } catch (error) {
      if (isLatest()) this.fail(error);
    }
    if (this.run !== run) return;
    this.run = null;
    this.quick = performance.now() - run.began < grace.whenQuick;
    void this.begin();
  }

  private arrival(result: Result): Partial<Answer> {
    const { history } = this.answer;
    // On a logarithmic axis, results within 2% of each other share a pixel, and a long run sends thousands.
    const further = (result.samples ?? 0) > 1.02 * (history.at(-1)?.samples ?? 0);
    return { result, stale: false, problems: [], history: further ? [...history, result] : history };
  }

  private fail(error: unknown): void {
    const known = error instanceof EngineError ? error : null;
    this.update({
      ...noAnswer,
      status: "failed",
      stale: false,
      error: known?.code === "interrupted" ? "Stopped before there was an estimate." : sentence(error),
      internal: known?.code === "internal",
      problems: known?.problems ?? [],
    });
  }

  private update(change: Partial<Answer>): void {
    this.answer = { ...this.answer, ...change };
    this.changed();
  }
}
