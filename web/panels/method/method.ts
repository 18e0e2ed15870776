import { css, html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { listNames } from "../../document/element-names";
import type { Result } from "../../engine/protocol";
import { pathsText, withSettings } from "../../store/options";
import { duration, figure, whole } from "../../ui/numbers";
import { chart } from "../charts/chart";
import { convergenceFigure } from "../charts/convergence";
import { learningFigure } from "../charts/learning";
import { survivalFigure } from "../charts/levels";
import { factStyles, facts } from "../facts";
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

/** The method and its settings, and how the latest run went. */
@customElement("netrel-method-panel")
export class MethodPanel extends Panel {
  static override styles = [
    panelStyles,
    factStyles,
    css`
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
    return html`<netrel-method-settings .store=${this.store}></netrel-method-settings>
      ${
        result && status !== "failed"
          ? html`<div ?inert=${stale}>${this.#renderFacts(result)}${this.#renderCharts(result)}${this.#renderPaths(result)}</div>`
          : nothing
      }`;
  }

  #renderFacts(result: Result): TemplateResult {
    const { kind, samples, method, relative_sd, details } = result;
    const title = this.method(method)?.title;
    const sampled = kind === "estimate";
    return facts([
      ["Answered by", `${method}${title ? `: ${title}` : ""}`],
      ["Samples", sampled && samples !== null && `${whole(samples)}, from seed ${result.seed}`],
      ["Relative error", sampled && relative_sd !== null && `${figure(relative_sd)} for one sample`],
      ["Time", `${duration(result.seconds)}, ${stops[result.stop]}`],
      ...(details?.figures ?? []).map(({ label, text }) => [label, text] as const),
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
    const editable =
      !options.settings?.paths && this.method(options.method)?.options.some(({ name }) => name === "paths");
    const edit = () => this.store.setOptions(withSettings(options, { ...options.settings, paths: pathsText(paths) }));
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
