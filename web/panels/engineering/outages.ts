import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import type { Reply } from "../../engine/protocol";
import { frequency, hours } from "../../ui/numbers";
import { Computation } from "../computation";
import { Panel, panelStyles } from "../panel";

/** How often an outage comes and how long it lasts, once there is an answer. */
@customElement("netrel-outages")
export class Outages extends Panel {
  static override styles = panelStyles;

  readonly #outages = new Computation<Reply<"outages">>(this, {
    inputs: () => [this.store.revision],
    ready: () => this.store.answer.status === "done",
    compute: (signal) => this.store.engine.call("outages", { network: this.store.effective, options: {} }, { signal }),
    settle: 100,
  });

  protected override render(): TemplateResult | typeof nothing {
    const { value } = this.#outages;
    if (this.#outages.status === "failed")
      return html`<span class="note">Counting outages needs a repair time for all that can fail.</span>`;
    if (!value?.per_year) return nothing;
    if (!value.trusted) return html`<span class="note">Outages could not be counted reliably.</span>`;
    const about = value.kind === "exact" ? "" : "about ";
    return html`<span ?inert=${this.#outages.stale}>An outage ${about}${frequency(value.per_year)}, lasting ${about}${hours(value.mean_hours)} on average</span>`;
  }
}
