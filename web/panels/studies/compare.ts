import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { count } from "../../document/names";
import { sentence } from "../../document/sentence";
import type { Row, Study } from "../../engine/protocol";
import { menu, numberField, sampleLimits, secondLimits } from "../../ui/fields";
import { duration, figure, unbroken, whole } from "../../ui/numbers";
import { verdict } from "../../ui/verdict";
import { chart } from "../charts/chart";
import { intervalsFigure } from "../charts/intervals";
import { Computation } from "../computation";
import { csvButton } from "../csv";
import { StudyPanel, type StudySettings, studyStyles } from "./study";
import { estimateOf, studyTable } from "./table";

const budgets = { seconds: { seconds: 0.5 }, samples: { samples: 10_000 } };

/** Methods side by side, on equal time or equal samples. */
@customElement("netrel-compare-panel")
export class ComparePanel extends StudyPanel<StudySettings> {
  static override styles = [
    studyStyles,
    css`
      table {
        margin-bottom: 0.6em;
        font-size: 0.9em;
      }
      th,
      td {
        padding-inline: 0.3em;
        overflow-wrap: normal;
      }
      thead th {
        vertical-align: bottom;
      }
      thead th.number {
        white-space: normal;
      }
      tr > :first-child {
        padding-left: 0;
      }
      tr > :last-child {
        padding-right: 0;
      }
      tbody tr:first-child > * {
        padding-bottom: 0;
        border: 0;
      }
      tbody tr + tr td {
        padding-top: 0.1em;
        color: var(--muted);
      }
    `,
  ];

  @property({ attribute: false }) settings: StudySettings = {
    methods: ["crude", "mincut", "turnip", "splitting"],
    ...budgets.seconds,
  };

  readonly #study = new Computation<Study>(this, {
    inputs: () => [this.store.revision, this.settings, JSON.stringify(this.sharedOptions)],
    // Timings are fair only when nothing else keeps the workers busy.
    ready: () => this.chosenMethods.length > 0 && this.store.answer.status !== "running",
    compute: (signal, onProgress) => {
      const { engine, effective: network } = this.store;
      const { methods: _, ...budget } = this.settings;
      const options = { ...this.sharedOptions, ...budget };
      return engine.call("compare", { network, options, methods: this.chosenMethods }, { signal, onProgress });
    },
  });

  protected override render(): TemplateResult {
    const { samples, seconds = 0 } = this.settings;
    const study = this.#study.value;
    const waiting = this.#study.status === "waiting" && this.store.answer.status === "running";
    const words = {
      busy: waiting ? "Waiting for the answer, so that the timings are fair…" : "Comparing…",
      done: `Each method had ${samples ? count(samples, "sample") : duration(seconds)}.`,
      again: "Run again",
    };
    return html`${this.renderMethods()}${this.fixed ? nothing : this.#renderBudget()}
    ${
      this.chosenMethods.length === 0
        ? html`<p class="note">Choose the methods to compare.</p>`
        : html`${this.#study.renderStatus(words, this.#study.current?.fraction ?? 0)}
          ${study?.rows.length ? html`<div ?inert=${this.#study.stale}>${this.#renderStudy(study)}</div>` : nothing}`
    }`;
  }

  #renderBudget(): TemplateResult {
    const { methods, samples, seconds } = this.settings;
    const kinds = [
      { value: "seconds", label: "equal time" },
      { value: "samples", label: "equal samples" },
    ];
    const choose = (kind: string) => {
      this.settings = { methods, ...(kind === "samples" ? budgets.samples : budgets.seconds) };
    };
    return html`<div class="row">
      ${menu("Give each", kinds, samples ? "samples" : "seconds", choose)}
      ${
        samples
          ? numberField("Samples each", samples, sampleLimits, (samples) => this.change({ samples }))
          : numberField("Seconds each", seconds, secondLimits, (seconds) => this.change({ seconds }))
      }
    </div>`;
  }

  #renderStudy(study: Study): TemplateResult {
    const { engine } = this.store;
    const reference = study.references[0]?.result;
    return html`${study.fraction < 1 ? nothing : html`<p class="winner">${winner(study)}</p>`}
      ${study.rows.some(estimateOf) ? chart(engine, [study], () => intervalsFigure(study)) : nothing}
      ${
        reference
          ? html`<p class="note">The reference is ${reference.words.value} (${reference.words.margin || reference.kind}).</p>`
          : nothing
      }
      <div class="row heading">
        <h2 id="efficiency">Efficiency</h2>
        ${csvButton(engine, "Efficiency", () => studyTable(study))}
      </div>
      <table aria-labelledby="efficiency">
        <thead>
          <tr>
            <th scope="col">Method</th>
            ${["95% margin", "Time", "Speed-up"].map((name) => html`<th scope="col" class="number">${name}</th>`)}
          </tr>
        </thead>
        ${study.rows.map(renderRow)}
      </table>
      <p class="note">
        Speed-up is how many times sooner than crude a method reaches any given margin. Figures in brackets rest on an
        estimate that is not trusted. The CSV also has the relative error and the work-normalised variance.
      </p>`;
  }
}

/** The trusted method that needs the least time for a given margin. */
function winner({ rows }: Study): TemplateResult {
  const [first, second] = rows
    .filter((row) => estimateOf(row)?.trusted)
    .map(({ method, work_variance }) => ({ method, cost: work_variance ?? Number.POSITIVE_INFINITY }))
    .sort((a, b) => a.cost - b.cost);
  if (!first) return html`No method wins: none gave an estimate to trust.`;
  const name = html`<strong>${first.method} wins</strong>`;
  if (!second) return html`${name}: no other gave an estimate to trust.`;
  const lead = second.cost / first.cost;
  // Timings are no surer than this.
  if (!(lead > 1.5))
    return html`<strong>${first.method} and ${second.method} tie</strong>: they reach a given margin about as soon.`;
  if (!Number.isFinite(lead)) return html`${name}: its samples have no variance here.`;
  return html`${name}: it reaches a given margin ${figure(lead, 2)} times sooner than ${second.method}, the next best.`;
}

function renderRow(row: Row): TemplateResult {
  const { method, speedup } = row;
  const result = estimateOf(row);
  const hedged = (text: string) => (result?.trusted || text === "–" ? text : `(${text})`);
  const cells = [
    hedged(unbroken(result?.words.margin || "–")),
    result ? duration(result.sampling_seconds) : "–",
    hedged(figure(speedup, 2)),
  ];
  const remarks = result
    ? html`${verdict(result)}: ${unbroken(result.words.value)} from ${whole(result.samples ?? 0)} samples.
      ${unbroken(result.warnings[0]?.message ?? "")}`
    : sentence(row.error ?? (row.result?.kind === "exact" ? row.result.reason : "it had no time to draw a sample"));
  return html`<tbody>
    <tr>
      <th scope="rowgroup">${method}</th>
      ${cells.map((cell) => html`<td class="number">${cell}</td>`)}
    </tr>
    <tr>
      <td colspan="4">${remarks}</td>
    </tr>
  </tbody>`;
}
