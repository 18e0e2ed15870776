import { html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from "lit";
import { sentence } from "../document/sentence";
import { EngineError } from "../engine/protocol";

/** Lets a dragged slider come to rest, so that the workers serve the headline answer first. */
const settleMilliseconds = 200;

interface Recipe<Value> {
  /** All that the value depends on, compared by identity. */
  inputs(): readonly unknown[];
  compute(signal: AbortSignal, report: (partial: Value) => void): Promise<Value>;
  /** Holds the start back while false. */
  ready?(): boolean;
  /** The milliseconds for which changed inputs must hold still. */
  readonly settle?: number;
}

/** A call to the engine that runs only while its element is shown, and starts over when its inputs change. */
export class Computation<Value> implements ReactiveController {
  status: "waiting" | "running" | "done" | "stopped" | "failed" = "waiting";
  /** The latest value, kept while `stale` so that the page does not jump. */
  value: Value | null = null;
  stale = false;

  #error: unknown;
  #inputs: readonly unknown[] | null = null;
  #run: AbortController | null = null;
  #timer: number | undefined;

  constructor(
    private readonly host: ReactiveElement,
    private readonly recipe: Recipe<Value>,
  ) {
    host.addController(this);
  }

  /** The value, if it belongs to the present inputs. */
  get current(): Value | null {
    return this.stale ? null : this.value;
  }

  get busy(): boolean {
    return this.status === "waiting" || this.status === "running";
  }

  hostUpdate(): void {
    if (!this.host.isConnected) return;
    const inputs = this.recipe.inputs();
    if (inputs.length !== this.#inputs?.length || inputs.some((input, i) => input !== this.#inputs?.[i])) {
      this.#inputs = inputs;
      this.#discard();
    }
    if (this.status === "waiting" && this.#timer === undefined && (this.recipe.ready?.() ?? true)) {
      const delay = this.value === null ? 0 : (this.recipe.settle ?? settleMilliseconds);
      this.#timer = setTimeout(() => void this.#start(), delay);
    }
  }

  hostDisconnected(): void {
    if (this.busy) this.#discard();
  }

  restart(): void {
    this.#discard();
    this.host.requestUpdate();
  }

  /** Ends the call and keeps what it has so far. */
  stop(): void {
    clearTimeout(this.#timer);
    this.#run?.abort();
    this.status = "stopped";
    this.host.requestUpdate();
  }

  /** A line that says how the call stands, with the button that stops or repeats it. */
  renderStatus(words: { busy: string; done: string; again?: string }, fraction?: number): TemplateResult {
    const text = {
      waiting: words.busy,
      running: words.busy,
      done: words.done,
      stopped: this.current === null ? "Stopped." : "Stopped; these results are partial.",
      failed: sentence(this.#error),
    }[this.status];
    // A drawing that still lacks terminals is no mistake.
    const draft = this.status === "failed" && this.#error instanceof EngineError && this.#error.code === "network";
    const action = this.busy ? "Stop" : this.status === "done" ? words.again : draft ? undefined : "Run again";
    return html`<div class="row">
      <p role="status" class=${this.status === "failed" && !draft ? "error" : "note"}>${text}</p>
      ${
        this.status === "running" && fraction !== undefined
          ? html`<progress aria-label="Progress" value=${fraction}></progress>`
          : nothing
      }
      ${
        action === undefined
          ? nothing
          : html`<button class="small" @click=${() => (this.busy ? this.stop() : this.restart())}>${action}</button>`
      }
    </div>`;
  }

  #discard(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#run?.abort();
    this.#run = null;
    this.status = "waiting";
    this.stale = this.value !== null;
  }

  async #start(): Promise<void> {
    const run = new AbortController();
    this.#run = run;
    this.status = "running";
    this.host.requestUpdate();
    const report = (value: Value | null) => {
      if (this.#run !== run) return;
      this.value = value;
      this.stale = false;
      this.host.requestUpdate();
    };
    try {
      report(await this.recipe.compute(run.signal, report));
      if (!run.signal.aborted) this.status = "done";
    } catch (error) {
      if (run.signal.aborted) return;
      this.#error = error;
      this.status = "failed";
      report(null);
    }
  }
}
