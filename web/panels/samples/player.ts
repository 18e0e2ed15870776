import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { shortName } from "../../document/element-names";
import type { Step, Trace } from "../../engine/protocol";
import { probability, whole, worded } from "../../ui/numbers";
import { Bookmark, countIn } from "../bookmark";
import { chart } from "../charts/chart";
import { populationFigure } from "../charts/levels";
import { csvButton, type Table } from "../csv";
import { Panel, panelStyles } from "../panel";
import { narrate } from "./narration";
import { replayOverlay } from "./replay";

/** Slow enough to read a step, unless the whole would then take over `longestPlay`. */
const pace = { slowest: 1100, fastest: 40, longestPlay: 40_000 };

/** Steps or plays through one sample, on the canvas and in words. */
@customElement("netrel-player")
export class Player extends Panel {
  static override styles = [
    panelStyles,
    css`
      :host {
        margin-bottom: 0.6em;
        padding-bottom: 0.6em;
        border-bottom: 1px solid var(--line);
      }
      .row {
        margin-bottom: 0.3em;
      }
      .transport button {
        flex: 1 1 0;
        padding-inline: 0.3em;
        white-space: nowrap;
      }
      input {
        width: 100%;
        min-height: 1.6em;
        margin: 0;
      }
      .words {
        min-height: 5.8em;
      }
      .words p {
        margin: 0.2em 0 0;
      }
      .odds {
        display: grid;
        grid-template-columns: max-content 1fr 7.5em;
        align-items: center;
        gap: 0.1em 0.6em;
        min-height: 3em;
        margin-top: 0.4em;
      }
      .odds svg {
        width: 100%;
        height: 0.7em;
        border-radius: 2px;
        background: var(--line);
        fill: var(--accent);
      }
    `,
  ];

  @property({ attribute: false }) trace!: Trace;
  /** Whether a new trace opens on the finished sample, and not before its first step. */
  @property({ attribute: false }) finished = false;
  /** From 0, before the first step, to one past the last. */
  @state() private position = 0;
  @state() private timer: number | undefined;

  readonly bookmark = new Bookmark(this, "step", {
    get: () => this.position || (this.finished ? "start" : undefined),
    go: (text) => this.#go(countIn(text)),
  });

  get #end(): number {
    return this.trace.steps.length + 1;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#pause();
  }

  #pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("trace")) this.rewind();
  }

  /** Goes to where a trace opens, on the canvas too. */
  rewind(): void {
    this.#pause();
    this.#go(this.finished ? this.#end : 0);
  }

  protected override render(): TemplateResult {
    const { network, engine } = this.store;
    const { headline, sentences } = narrate(network, this.trace, this.position);
    const playing = this.timer !== undefined;
    const seek = (position: number) => {
      this.#pause();
      this.#go(position);
    };
    return html`<div class="row">
        <h2>Sample ${this.trace.sample.index + 1}, step by step</h2>
        ${csvButton(engine, "Steps", () => this.#table())}
      </div>
      <div class="row transport">
        <button @click=${() => seek(this.position - 1)}>Back</button>
        <button class="primary" @click=${() => (playing ? this.#pause() : this.#play())}>${playing ? "Pause" : "Play"}</button>
        <button @click=${() => seek(this.position === this.#end ? 0 : this.position + 1)}>${this.position === this.#end ? "From the start" : "Next"}</button>
      </div>
      <input
        type="range"
        aria-label="Step"
        aria-valuetext=${this.#place()}
        max=${this.#end}
        .value=${live(String(this.position))}
        @input=${(event: Event) => seek((event.target as HTMLInputElement).valueAsNumber)}
      />
      <div class="words" role="status" aria-live=${playing ? "off" : "polite"}>
        <p><span class="note">${this.#place()}</span> <strong>${headline}.</strong> ${sentences.join(" ")}</p>
      </div>
      ${this.#renderOdds(this.trace.steps[this.position - 1])}${this.#renderPopulation()}`;
  }

  #renderOdds(step: Step | undefined): TemplateResult | typeof nothing {
    if (step?.kind !== "draw") return nothing;
    const bar = (name: string, value: number) =>
      html`<span>${name}</span>
        <svg aria-hidden="true"><rect height="100%" width="${(100 * value).toFixed(1)}%"></rect></svg>
        <span class="number">${probability(value)}</span>`;
    return html`<div class="odds note">${bar("True q", step.q)}${bar("Used", step.used)}</div>`;
  }

  #renderPopulation(): TemplateResult | typeof nothing {
    const { trace, position } = this;
    if (trace.steps[0]?.kind !== "level") return nothing;
    return chart(this.store.engine, [trace, position], () => populationFigure(trace.steps, position));
  }

  #place(): string {
    if (this.position === 0) return "Start";
    return this.position === this.#end ? "End" : `Step ${whole(this.position)} of ${whole(this.#end - 1)}`;
  }

  #go(position: number): void {
    const { network } = this.store;
    this.position = Math.max(0, Math.min(this.#end, position));
    const { trace, position: shown } = this;
    const place = `Sample ${trace.sample.index + 1}, ${this.#place().toLowerCase()}`;
    void worded(() => `${place}: ${narrate(network, trace, shown).headline}`).then((caption) => {
      if (this.isConnected && trace === this.trace && shown === this.position)
        this.paint({ caption, ...replayOverlay(network, trace, shown) });
    });
  }

  #play(): void {
    this.#go(this.position === this.#end ? 0 : this.position + 1);
    const advance = () => {
      // Whoever took the canvas over has ended the show.
      if (this.painting) this.#go(this.position + 1);
      if (!this.painting || this.position === this.#end) this.#pause();
    };
    this.timer = setInterval(advance, Math.max(pace.fastest, Math.min(pace.slowest, pace.longestPlay / this.#end)));
  }

  #table(): Table {
    const names = (elements: readonly number[] | null | undefined) =>
      elements?.map((element) => shortName(this.store.network, element)).join("; ");
    return [
      [
        "step",
        "kind",
        "elements",
        "failed",
        "q",
        "used",
        "cut",
        "path",
        "critical",
        "threshold",
        "population",
        "log10_weight",
      ],
      ...this.trace.steps.map((step, i) => [
        i + 1,
        step.kind,
        names(step.elements),
        ...(step.kind === "draw" ? [step.failed, step.q, step.used] : [null, null, null]),
        names(step.cut),
        names(step.path),
        step.critical,
        step.threshold,
        step.population,
        step.log10_weight,
      ]),
    ];
  }
}
