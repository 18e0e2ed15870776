import { css, html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { withOneQ } from "../document/edits";
import { count } from "../document/names";
import { notationMenu } from "../ui/probability-field";
import { StoreElement } from "../ui/store-element";
import { controls } from "../ui/theme";

const lowestExponent = -12;
const ticks = ["10⁻¹²", "10⁻⁹", "10⁻⁶", "10⁻³", "q = 1"];

/** The probability that links take unless they have their own: a logarithmic slider and a field. */
@customElement("netrel-slider")
export class Slider extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0.3em 1.5em;
        padding: 0.7em 1.1em;
      }
      .field {
        display: flex;
        flex: 1 1 26em;
        min-width: 0;
        align-items: center;
        gap: 0.5em;
      }
      .field > span {
        font-weight: 600;
        white-space: nowrap;
      }
      netrel-probability {
        flex: 1 0 6em;
      }
      .scale {
        flex: 20 1 14em;
      }
      input[type="range"] {
        display: block;
        width: 100%;
        height: 1.7em;
        margin: 0;
        cursor: pointer;
      }
      .ticks {
        display: flex;
        justify-content: space-between;
        padding-inline: 8px;
        font-size: 0.8em;
      }
      .ticks span {
        display: flex;
        justify-content: center;
        width: 0;
        white-space: nowrap;
      }
      .own {
        flex-basis: 100%;
        font-size: 0.9em;
      }
      :host([compact]) {
        gap: 0.2em 0.8em;
        padding: 0.4em 0.9em;
      }
      :host([compact]) netrel-probability {
        flex-basis: 5em;
      }
      :host([crowded]) :is(select, .ticks, .own) {
        display: none;
      }
      :host([crowded]) .field {
        flex: 0 1 11em;
      }
      :host([crowded]) .scale {
        flex-basis: 6em;
      }
      .own button {
        min-height: 1.8em;
        margin-inline-start: 0.4em;
      }
    `,
  ];

  private gesture = Symbol();

  protected override render(): TemplateResult {
    const { store } = this;
    const { q, links } = store.network;
    const own = links.filter((link) => link.q !== undefined);
    const idle = own.length > 0 && own.length === links.length;
    const exponent = q === undefined ? -2 : Math.max(lowestExponent, Math.log10(q));
    const unify = () => store.edit((now) => withOneQ(now, now.q ?? own[0]?.q ?? 0));
    return html`
      <div class="field">
        <span>${own.length > 0 ? "Other links" : "Each link"}</span>
        ${notationMenu(store)}
        <netrel-probability .store=${store} .q=${q} of="each link" ?unlocked=${!idle}
          .commit=${(typed?: number) => store.setDefaults({ q: typed ?? (store.readOnly ? q : undefined) })}></netrel-probability>
      </div>
      <div class="scale">
        <input type="range" min=${lowestExponent} max="0" step="0.1" .value=${live(String(Number(exponent.toFixed(1))))}
          aria-label="Failure probability of each link, on a logarithmic scale" aria-valuetext=${q ?? "not set"}
          ?disabled=${idle || store.loading} @input=${this.slide} @change=${this.release}>
        <div class="ticks muted" aria-hidden="true">${ticks.map((tick) => html`<span>${tick}</span>`)}</div>
      </div>
      ${
        own.length > 0
          ? html`<div class="own muted">
              ${idle ? "Every link has its" : `${count(own.length, "link")} ${own.length === 1 ? "has its" : "have their"}`}
              own probability.
              <button ?hidden=${store.readOnly} @click=${unify}>
                Use one for all
              </button>
            </div>`
          : nothing
      }
    `;
  }

  private slide({ target }: { target: HTMLInputElement }): void {
    const q = Number((10 ** target.valueAsNumber).toPrecision(2));
    this.store.setDefaults({ q }, this.gesture);
  }

  private release(): void {
    this.gesture = Symbol();
  }
}
