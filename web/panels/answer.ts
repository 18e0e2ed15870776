import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { hasRepairTimes } from "../document/cable";
import { describeSize } from "../document/names";
import { sentence } from "../document/sentence";
import type { Network, Result } from "../engine/protocol";
import { criterionMenu } from "../ui/criterion-menu";
import { unbroken } from "../ui/numbers";
import { explained } from "../ui/term";
import { verdict } from "../ui/verdict";
import "./engineering/outages";
import { factStyles, facts } from "./facts";
import "./method/method";
import { Panel, panelStyles } from "./panel";
import "./why";

function assumptions({ nodes, groups }: Network): string {
  const failing = nodes.filter(({ q }) => q).length;
  return [
    groups?.length
      ? "Failures are independent, except that the members of a group fail together."
      : "Failures are independent.",
    failing === 0 ? "Nodes never fail." : failing < nodes.length ? "Nodes with no probability never fail." : "",
  ].join(" ");
}

/** What the headline leaves out: why to believe the answer, how far it may be off, and what it rests on. */
@customElement("netrel-answer-panel")
export class AnswerPanel extends Panel {
  static override styles = [panelStyles, factStyles];

  protected override render(): TemplateResult {
    const { store } = this;
    const { result, stale, status } = store.answer;
    return html`${criterionMenu(store)}
      ${
        result && status !== "failed"
          ? html`<div ?inert=${stale}>${this.#renderTrust(result)}${this.#renderWhy(result)}${this.#renderFacts(result)}</div>`
          : html`<p class="note">${status === "failed" ? "There is no answer to explain yet." : "Working it out…"}</p>`
      }
      ${store.offers("method") ? nothing : html`<netrel-method-panel .store=${store}></netrel-method-panel>`}`;
  }

  #renderTrust(result: Result): TemplateResult {
    if (result.stop === "running") return html`<p class="note">The verdict comes when the run ends.</p>`;
    return html`<p class="evidence">${verdict(result)}. ${explained(unbroken(result.evidence.message))}</p>
      ${result.warnings.map(({ message }) => html`<p class="doubt">${unbroken(sentence(message))}</p>`)}`;
  }

  #renderWhy({ trusted, stop, unreliability }: Result): TemplateResult | typeof nothing {
    if (!(trusted || stop === "running") || unreliability === 0 || unreliability === 1) return nothing;
    return html`<netrel-why most="6" .store=${this.store}></netrel-why>`;
  }

  #renderFacts({ words, kind, reason }: Result): TemplateResult {
    const { store } = this;
    const change = html`<button class="small" @click=${() => store.show("method")}>Change the method</button>`;
    return html`${facts([
      [explained("95% interval"), kind === "estimate" && words.interval],
      [explained("Proven bounds"), kind !== "exact" && (words.bounds || (kind === "bounds" && words.interval))],
      [explained("Downtime"), words.downtime && `${words.downtime}, if q is the share of the time that a link is down`],
      ["Outages", hasRepairTimes(store.network) && html`<netrel-outages .store=${store}></netrel-outages>`],
      ["Found by", reason && sentence(reason)],
      ["Network", describeSize(store.network)],
      ["Assumes", assumptions(store.network)],
    ])}${store.offers("method") ? change : nothing}`;
  }
}
