import { sentence } from "../../document/sentence";
import type { Reply } from "../../engine/protocol";
import type { Store } from "../../store/store";

export type Tally = Reply<"trials">;
/** Go picks the method of importance sampling that suits the network. */
export type Way = "crude" | "importance";

export interface Point {
  readonly trials: number;
  readonly estimate: number;
  readonly interval: Tally["interval"];
}

export const mostRecent = 50;
/** Trials come one by one up to this many, and then in batches that grow by a share of the tally. */
const singly = 30;
const growth = 0.1;
const pace = { slowest: 850, fastest: 70, easing: 0.8 };
/** Where a first run ends. To go on is to draw ten times as many. */
const firstGoals: Record<Way, number> = { crude: 1_000_000, importance: 1000 };

/** Trials of one network, drawn one way: slowly at first, then ever faster. Go draws them and keeps the tally. */
export class TrialRun {
  tally: Tally | null = null;
  points: readonly Point[] = [];
  /** The log₁₀ weights of the latest trials, null where the network held. */
  recent: Tally["recent"] = [];
  error = "";
  private goal: number;
  private controller: AbortController | null = null;
  private playing = false;

  constructor(
    private readonly store: Store,
    readonly way: Way,
    private readonly seed: number,
    /** Told of every change, and of each trial that is to be shown. */
    private readonly changed: (shown?: Tally) => void,
  ) {
    this.goal = firstGoals[way];
  }

  get trials(): number {
    return this.tally?.tally.n ?? 0;
  }

  get running(): boolean {
    return this.playing;
  }

  /** With reduced motion nothing is paced, and the drawing shows only the last trial. */
  play(): void {
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (this.trials >= this.goal) this.goal *= 10;
    this.start(true, async (signal) => {
      while (this.trials < this.goal) {
        const { trials } = this;
        const wait = still ? 0 : Math.max(pace.fastest, pace.slowest * pace.easing ** Math.max(0, trials - 2));
        const due = performance.now() + wait;
        const batch = still ? 1 + trials : trials < singly ? 1 : Math.ceil(growth * trials);
        const count = Math.min(this.goal - trials, batch);
        const tally = await this.draw(count, signal);
        if (!still || this.trials >= this.goal) this.changed(tally);
        if (!still) await new Promise((resolve) => setTimeout(resolve, due - performance.now()));
        signal.throwIfAborted();
      }
    });
  }

  step(): void {
    if (this.controller && !this.playing) return;
    this.start(false, async (signal) => this.changed(await this.draw(1, signal)));
  }

  pause(): void {
    this.controller?.abort();
    this.controller = null;
    this.playing = false;
    this.changed();
  }

  private start(playing: boolean, work: (signal: AbortSignal) => Promise<void>): void {
    this.controller?.abort();
    const controller = new AbortController();
    this.controller = controller;
    this.playing = playing;
    this.error = "";
    this.changed();
    void work(controller.signal)
      .catch((error: unknown) => {
        if (!controller.signal.aborted) this.error = sentence(error);
      })
      .then(() => this.controller === controller && this.pause());
  }

  private async draw(count: number, signal: AbortSignal): Promise<Tally> {
    const { engine, effective: network, trustedResult } = this.store;
    const options = { method: this.way, seed: this.seed };
    const request = { network, options, count, tally: this.tally?.tally, answer: trustedResult?.interval };
    const tally = await engine.call("trials", request, { signal });
    signal.throwIfAborted();
    const { estimate, interval, recent } = tally;
    this.tally = tally;
    this.recent = [...this.recent, ...recent].slice(-mostRecent);
    // On a logarithmic axis, points within 2% of each other share a pixel.
    const kept = this.trials > 1.02 * (this.points.at(-2)?.trials ?? 0) ? this.points : this.points.slice(0, -1);
    this.points = [...kept, { trials: this.trials, estimate, interval }];
    return tally;
  }
}
