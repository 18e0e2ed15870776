import { css, html, nothing, svg, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { outcomes } from "../../document/criterion";
import { count } from "../../document/names";
import { icon, iconButton } from "../../ui/icons";
import { unbroken, whole } from "../../ui/numbers";
import { explained } from "../../ui/term";
import { chart } from "../charts/chart";
import { trialsFigure } from "../charts/trials";
import { Panel, panelStyles } from "../panel";
import { type Advice, advise } from "./advice";
import { mostRecent, type Tally, TrialRun, type Way } from "./run";

const ways: readonly (readonly [Way, string])[] = [
  ["crude", "Plain trials"],
  ["importance", "Importance sampling"],
];

/** Monte Carlo in slow motion: each trial on the drawing, and the tally beside the answer. Fires `weighed` when importance sampling has closed on that. */
@customElement("netrel-trials-panel")
export class TrialsPanel extends Panel {
  static override styles = [
    panelStyles,
    css`
      .row {
        flex-wrap: nowrap;
        gap: 0.35em;
        margin-bottom: 0.45em;
      }
      .row button:not(.square) {
        flex: 1 1 auto;
        padding-inline: 0.4em;
        white-space: nowrap;
      }
      .row button.primary {
        flex: 0 0 45%;
      }
      .tally {
        display: flex;
        flex-wrap: wrap;
        justify-content: space-between;
        column-gap: 0.8em;
        margin: 0;
        font-variant-numeric: tabular-nums;
      }
      /* Wrapping as the figures grow would move the buttons below. */
      @container (width < 31em) {
        .tally {
          flex-direction: column;
          line-height: 1.25;
        }
      }
      .tally span {
        white-space: nowrap;
      }
      .strip {
        display: block;
        width: 100%;
        height: 1.5em;
        margin: 0.15em 0 0.4em;
        fill: var(--line);
      }
      .strip .held {
        fill: var(--muted);
      }
      .strip .failed {
        fill: var(--danger);
      }
      .advice {
        min-height: 5.2em;
        margin: 0;
        padding: 0.4em 0.6em;
        border-radius: var(--radius);
        background: color-mix(in srgb, var(--surface), var(--accent) 7%);
        font-size: 0.93em;
        line-height: 1.35;
      }
      netrel-chart {
        margin: 0.2em 0 0;
      }
      .advice button {
        margin-top: 0.2em;
        border-color: var(--accent);
        color: var(--accent);
        font-size: 1em;
      }
    `,
  ];

  @state() private way: Way = "crude";
  /** One run each way, so that the chart can show both. */
  #runs = new Map<Way, TrialRun>();
  #revision = -1;
  #drawingId = "";
  #restarts = 0;
  /** Whether to run on when the network next changes. */
  #eager = false;
  /** Whether a trial has been put on the canvas. */
  #shown = false;

  get #run(): TrialRun {
    const seed = (this.store.options.seed ?? 1) + this.#restarts;
    const run = this.#runs.get(this.way) ?? new TrialRun(this.store, this.way, seed, (shown) => this.#show(shown));
    this.#runs.set(this.way, run);
    return run;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#run.pause();
  }

  protected override willUpdate(): void {
    const { revision, drawingId } = this.store;
    if (revision !== this.#revision) {
      const resume = this.isConnected && drawingId === this.#drawingId && (this.#eager || this.#run.running);
      this.#clear();
      [this.#revision, this.#drawingId, this.#eager] = [revision, drawingId, false];
      if (resume) this.#run.play();
    } else if (this.#shown && !this.painting) {
      // Whoever took the canvas over has ended the show.
      this.#shown = false;
      this.#run.pause();
    }
  }

  #clear(): void {
    for (const run of this.#runs.values()) run.pause();
    this.#runs.clear();
    this.#shown = false;
  }

  #show(tally?: Tally): void {
    this.requestUpdate();
    if (!tally || this.store.revision !== this.#revision) return;
    const { latest, words } = tally;
    const { fails, works } = outcomes(this.store.network);
    const outcome = !latest.apart
      ? works
      : this.way === "crude"
        ? fails
        : `fails, with weight ${unbroken(words.weight)}`;
    if (this.way === "importance" && tally.stage === "closing") this.dispatchEvent(new Event("weighed"));
    this.#shown = true;
    this.paint({ caption: `Trial ${whole(tally.tally.n)}: ${outcome}`, configuration: latest, fleeting: true });
  }

  #choose(way: Way, play = this.#run.running): void {
    this.#run.pause();
    this.#shown = false;
    this.paint(null);
    this.way = way;
    if (play) this.#run.play();
  }

  #restart(): void {
    this.#restarts++;
    this.#clear();
    this.paint(null);
    this.requestUpdate();
  }

  #follow({ q, way }: NonNullable<Advice["next"]>): void {
    if (way) this.#choose(way, true);
    if (q !== undefined) {
      this.#eager = true;
      this.store.setDefaults({ q });
    }
    // The button that was pressed is about to go.
    this.renderRoot.querySelector<HTMLElement>(".primary")?.focus({ preventScroll: true });
  }

  protected override render(): TemplateResult {
    const { engine, trustedResult: answer, effective } = this.store;
    const run = this.#run;
    const { text, next } = advise(effective, answer, run);
    const curves = ways.flatMap(([way, name]) => {
      const { tally, points } = this.#runs.get(way) ?? {};
      return tally && points ? { name, method: tally.method, points } : [];
    });
    const drawn = ways.map(([way]) => this.#runs.get(way)?.points);
    return html`<div class="row" role="group" aria-label="How trials are drawn">
        ${ways.map(([way, name]) => html`<button aria-pressed=${way === this.way} @click=${() => this.#choose(way)}>${name}</button>`)}
      </div>
      <div class="row">
        <button class="primary" @click=${() => (run.running ? run.pause() : run.play())}>
          ${icon(run.running ? "pause" : "play")}${run.running ? "Pause" : run.trials ? "Run on" : "Run"}
        </button>
        <button @click=${() => run.step()}>One trial</button>
        ${iconButton("undo", "Start again, with other trials", () => this.#restart())}
      </div>
      ${this.#renderTally(run)} ${renderStrip(run)}
      <p class="advice">
        <span role="status" aria-live=${run.running ? "off" : "polite"}>${run.error ? html`<span class="error">${run.error}</span>` : explained(unbroken(text))}</span>
        ${next && !run.error ? html`<button class="small" @click=${() => this.#follow(next)}>${next.label}</button>` : nothing}
      </p>
      ${curves.length > 0 ? chart(engine, [...drawn, answer], () => trialsFigure(curves, answer)) : nothing}`;
  }

  #renderTally({ tally, trials, running }: TrialRun): TemplateResult {
    const estimate = tally ? unbroken(`${tally.words.estimate} ${tally.words.margin}`) : "–";
    return html`<p class="tally" role="status" aria-live=${running ? "off" : "polite"}>
      <span><strong>${whole(tally?.tally.hits ?? 0)}</strong> of ${count(trials, "trial")} failed</span>
      <span>${this.way === "crude" ? "Share" : "Mean weight"} <strong>${estimate}</strong></span>
    </p>`;
  }
}

/** The latest trials from left to right: a stub where the network held, and a bar as tall as its weight where it failed. */
function renderStrip({ recent }: TrialRun): TemplateResult {
  const heaviest = Math.max(...recent.map((weight) => weight ?? Number.NEGATIVE_INFINITY));
  const bars = Array.from({ length: mostRecent }, (_, i) => {
    const weight = recent[i];
    const height = typeof weight === "number" ? Math.max(0.25, 10 ** (weight - heaviest)) : 0.15;
    const kind = weight === undefined ? "" : weight === null ? "held" : "failed";
    return svg`<rect class=${kind} x=${i} y=${1 - height} width="0.72" height=${height}></rect>`;
  });
  return html`<svg class="strip" viewBox="0 0 ${mostRecent} 1" preserveAspectRatio="none" aria-hidden="true">${bars}</svg>`;
}
