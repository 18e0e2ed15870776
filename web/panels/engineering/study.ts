import type { ReactiveElement, TemplateResult } from "lit";
import type { Calls } from "../../engine/protocol";
import { Computation } from "../computation";

type Progress = Calls["sites"]["update"];

const phases: Record<Progress["phase"], string> = {
  solving: "Solving exactly…",
  sampling: "Sampling…",
  bounding: "Proving bounds…",
  refining: "Working on the hard ones…",
  planning: "Looking for links to add…",
};

export interface CallOptions {
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress) => void;
}

/** A computation of Go's package study, with its progress. */
export class StudyComputation<Value> extends Computation<Value> {
  readonly #latest: { progress: Progress | null };

  constructor(host: ReactiveElement, inputs: () => readonly unknown[], call: (options: CallOptions) => Promise<Value>) {
    const latest: { progress: Progress | null } = { progress: null };
    super(host, {
      inputs,
      compute: (signal) => {
        latest.progress = null;
        const onProgress = (progress: Progress) => {
          latest.progress = progress;
          host.requestUpdate();
        };
        return call({ signal, onProgress });
      },
    });
    this.#latest = latest;
  }

  renderProgress(done: string): TemplateResult {
    const { progress } = this.#latest;
    return this.renderStatus({ busy: phases[progress?.phase ?? "solving"], done }, progress?.fraction || undefined);
  }
}
