import { css, html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { listNames } from "../../document/element-names";
import { sentence } from "../../document/sentence";
import type { Details, Result } from "../../engine/protocol";
import { criterionMenu } from "../../ui/criterion-menu";
import { duration, figure, probability, unbroken, whole } from "../../ui/numbers";
import { verdict } from "../../ui/verdict";
import { chart } from "../charts/chart";
import { convergenceFigure } from "../charts/convergence";
import { learningFigure } from "../charts/learning";
import { survivalFigure } from "../charts/levels";
import { Panel, panelStyles } from "../panel";
import "./settings";

const stops: Record<Result["stop"], string> = {
  exact: "solved",
  samples: "all samples drawn",
  precision: "precision reached",
  time: "time limit reached",
  budget: "work limit reached",
  interrupted: "stopped by you",
  running: "still running",
};

const meanings: Record<Result["kind"], string> = {
  exact: "Every way to fail is counted; nothing is sampled.",
  bounds: "The true value is certain to lie between the bounds.",
  estimate: "No check found a reason to doubt the interval.",
};

type Fact = readonly [name: string, value: string | TemplateResult | false | undefined];

const facts = (all: readonly Fact[]) =>
  html`<dl>${all.map(([name, value]) => (value ? html`<dt>${name}</dt><dd>${typeof value === "string" ? unbroken(value) : value}</dd>` : nothing))}</dl>`;

function detailFacts(details: Details): Fact[] {
  const optional = (value: number | undefined, write: (value: number) => string = figure) =>
    value !== undefined && write(value);
  const { alpha, one_minus_alpha: rest } = details;
  return [
    ["α", rest !== undefined && rest > 0 && rest < 1e-5 ? `1 − ${figure(rest)}` : optional(alpha, probability)],
    ["1 − α", optional(rest)],
    ["All paths fail", optional(details.conditioning, (p) => `with probability ${probability(p)}`)],
    ["Reductions", optional(details.reductions, (mean) => `${figure(mean)} a sample`)],
    ["Links drawn", optional(details.links_sampled, (mean) => `${figure(mean)} a sample`)],
    ["Critical step", optional(details.critical, (mean) => `number ${figure(mean)} on average`)],
    ["Levels", optional(details.levels?.length, whole)],
  ];
}

/** The method and its settings, and all that the latest run has to say. */
@customElement("netrel-answer-panel")
export class AnswerPanel extends Panel {
  static override styles = [
    panelStyles,
    css`
      dl {
        display: grid;
        grid-template-columns: max-content 1fr;
        gap: 0.3em 1em;
        margin: 0.8em 0;
        font-variant-numeric: tabular-nums;
      }
      dt {
        color: var(--muted);
      }
      dd {
        margin: 0;
      }
      li button {
        justify-content: start;
        width: 100%;
        font-weight: inherit;
        text-align: start;
      }
    `,
  ];

  protected override render(): TemplateResult {
    const { result, stale, status } = this.store.answer;
    return html`${criterionMenu(this.store)}
      <netrel-method-settings .store=${this.store}></netrel-method-settings>
      ${
        result && status !== "failed"
          ? html`<div ?inert=${stale}>${this.#renderFacts(result)}${this.#renderCharts(result)}${this.#renderPaths(result)}</div>`
          : nothing
      }`;
  }

  #renderFacts(result: Result): TemplateResult {
    const { words, kind, samples } = result;
    const { notation } = this.store.network;
    const doubts = result.warnings.map((warning) => sentence(warning.message)).join(" ");
    const title = this.method(result.method)?.title;
    return facts([
      ["Unreliability", `${words.value} ${kind === "exact" ? "" : words.margin}`],
      ["Downtime", (notation === "availability" || notation === "mtbf") && words.downtime],
      ["95% interval", kind === "estimate" && words.interval],
      ["Proven bounds", kind !== "exact" && (words.bounds || (kind === "bounds" && words.interval))],
      [
        "Verdict",
        result.stop === "running"
          ? "Comes when the run ends."
          : html`${verdict(result)}. ${unbroken(doubts) || meanings[kind]}`,
      ],
      ["Method", `${result.method}${title ? `: ${title}` : ""}`],
      ["Why", result.reason && sentence(result.reason)],
      ["Samples", kind === "estimate" && samples !== null && `${whole(samples)}, from seed ${result.seed}`],
      [
        "Relative error",
        result.relative_sd !== null && kind === "estimate" && `${figure(result.relative_sd)} for one sample`,
      ],
      ["Time", `${duration(result.seconds)}, ${stops[result.stop]}`],
      ...detailFacts(result.details ?? {}),
    ]);
  }

  #renderCharts(result: Result): TemplateResult {
    const { engine, answer } = this.store;
    const { learning, levels } = result.details ?? {};
    const convergence = () => convergenceFigure(answer.stale ? [] : answer.history, result);
    return html`
      ${result.kind === "estimate" && result.samples ? chart(engine, [result], convergence) : nothing}
      ${learning?.length ? chart(engine, [learning], () => learningFigure(learning)) : nothing}
      ${levels?.length ? chart(engine, [levels], () => survivalFigure(levels)) : nothing}
    `;
  }

  #renderPaths(result: Result): TemplateResult | typeof nothing {
    const paths = result.details?.paths;
    const { network, options, answer, overlay } = this.store;
    if (!paths?.length || answer.stale) return nothing;
    const positions = new Map(network.links.map((link, i) => [link.id || String(i + 1), i]));
    const editable = !options.paths && this.method(options.method)?.options.some(({ name }) => name === "paths");
    const edit = () => this.store.setOptions({ ...options, paths });
    return html`<div class="row heading">
        <h2>Disjoint paths</h2>
        ${editable ? html`<button class="small" @click=${edit}>Edit them</button>` : nothing}
      </div>
      <ol>
        ${paths.map((path, i) => {
          const highlight = path.flatMap((id) => positions.get(id) ?? []);
          const caption = `Disjoint path ${i + 1} of ${paths.length}`;
          const shown = this.painting && overlay?.caption === caption;
          const toggle = () => this.paint(shown ? null : { caption, highlight });
          return html`<li>
            <button class="quiet" aria-pressed=${shown} @click=${toggle}>${i + 1}. ${listNames(network, highlight)}</button>
          </li>`;
        })}
      </ol>`;
  }
}
