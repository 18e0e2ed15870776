import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { quantity } from "../../document/amounts";
import { chart } from "../charts/chart";
import { type DemandCurve, demandFigure } from "../charts/demand";
import { Computation } from "../computation";
import { Panel } from "../panel";
import { studyStyles } from "./study";

/** The probability that demand is not met, as all demands grow and shrink together. */
@customElement("netrel-demand-panel")
export class DemandPanel extends Panel {
  static override styles = studyStyles;

  readonly #curve = new Computation<DemandCurve>(this, {
    inputs: () => [this.store.revision, this.store.options.seed],
    compute: (signal, onProgress) => {
      const { engine, effective: network, options } = this.store;
      return engine.call("vary_demand", { network, options: { seed: options.seed } }, { signal, onProgress });
    },
  });

  protected override render(): TemplateResult {
    const curve = this.#curve.value;
    const words = { busy: "Varying the demand…", done: "At each point, all demands are scaled alike." };
    return html`${this.#curve.renderStatus(words, this.#curve.current?.fraction ?? 0)}
    ${curve ? html`<div ?inert=${this.#curve.stale}>${this.#renderCurve(curve)}</div>` : nothing}`;
  }

  #renderCurve(curve: DemandCurve): TemplateResult {
    const safe = curve.points.findLast(({ result }) => result?.kind === "exact" && result.unreliability === 0);
    const refused = curve.points.find(({ error }) => error);
    return html`${chart(this.store.engine, [curve], () => demandFigure(curve))}
    ${safe?.demand ? html`<p class="note">A total demand of up to ${quantity(safe.demand)} is always met.</p>` : nothing}
    ${refused ? html`<p class="note">At a demand of ${quantity(refused.demand)} there is no answer: ${refused.error}</p>` : nothing}`;
  }
}
