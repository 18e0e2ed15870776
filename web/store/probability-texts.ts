import type { Engine, Notation } from "../engine/protocol";

/** Probabilities as text in one notation. Go reads and writes them; this remembers, so that drawing need not wait. */
export class ProbabilityTexts {
  private readonly known = new Map<number, string>();
  private readonly asked = new Set<number>();
  private batch: number[] = [];
  /** Resolves when all that `text` has been asked for so far is known. */
  ready: Promise<void> = Promise.resolve();

  constructor(
    private readonly engine: Engine,
    readonly notation: Notation | undefined,
    private readonly changed: () => void,
  ) {}

  /** The text, or undefined until Go has answered; `changed` is called then. */
  text(q: number): string | undefined {
    if (!this.known.has(q) && !this.asked.has(q)) {
      this.asked.add(q);
      if (this.batch.push(q) === 1) this.ready = this.ready.then(() => this.fetch());
    }
    return this.known.get(q);
  }

  /** Rejects with Go's reason when the text is no probability. */
  async parse(text: string): Promise<number> {
    const q = await this.engine.call("parseProbability", { text, notation: this.notation });
    // A probability keeps only the ratio of the two durations, so show the ones that were typed.
    if (this.notation === "mtbf") this.known.set(q, text);
    return q;
  }

  private async fetch(): Promise<void> {
    const q = this.batch;
    this.batch = [];
    // A value that Go refuses still has to show, so that it can be corrected.
    const texts = await this.engine.call("formatProbabilities", { q, notation: this.notation }).catch(() => []);
    for (const [i, value] of q.entries()) this.known.set(value, texts[i] ?? String(value));
    this.changed();
  }
}
