import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { byLength, inAvailability, withAssumedCable } from "../document/cable";
import { withOneQ } from "../document/edits";
import { count } from "../document/names";
import { notationMenu } from "../ui/probability-field";
import { StoreElement } from "../ui/store-element";
import { controls } from "../ui/theme";
import "./cable-slider";
import { sliderStyles } from "./slider-styles";

const lowestExponent = -12;
const ticks = ["10⁻¹²", "10⁻⁹", "10⁻⁶", "10⁻³", "q = 1"];
const availabilityTicks = ["12 nines", "9 nines", "99.9999%", "99.9%", "0%"];

/** The probability that links take unless they have their own: a logarithmic slider and a field. */
@customElement("netrel-slider")
export class Slider extends StoreElement {
  static override styles = [controls, sliderStyles];

  @property({ type: Boolean }) compact = false;
  @property({ type: Boolean }) crowded = false;
  private gesture = Symbol();

  protected override render(): TemplateResult {
    const { store } = this;
    const { cable } = store.network;
    const { measured, unmeasured } = byLength(store.network);
    if (!cable || measured.length === 0) return this.renderQ(!cable && measured.length > 0, false);
    return html`<netrel-cable-slider .store=${store} ?compact=${this.compact} ?crowded=${this.crowded}></netrel-cable-slider>
      ${unmeasured.length > 0 ? this.renderQ(false, true) : nothing}`;
  }

  private renderQ(offersLengths: boolean, besideCable: boolean): TemplateResult {
    const { store } = this;
    const { q, links } = store.network;
    const own = links.filter((link) => link.q !== undefined);
    const idle = own.length > 0 && own.length === links.length;
    const exponent = q === undefined ? -2 : Math.max(lowestExponent, Math.log10(q));
    const unify = () => store.edit((now) => withOneQ(now, now.q ?? own[0]?.q ?? 0));
    return html`
      <div class="field">
        <span>${own.length > 0 || besideCable ? "Other links" : "Each link"}</span>
        ${besideCable ? nothing : notationMenu(store)}
        <netrel-probability .store=${store} .q=${q} of="each link" ?unlocked=${!idle}
          .commit=${(typed?: number) => store.setDefaults({ q: typed ?? (store.readOnly ? q : undefined) })}></netrel-probability>
      </div>
      <div class="scale">
        <input type="range" min=${lowestExponent} max="0" step="0.1" .value=${live(String(Number(exponent.toFixed(1))))}
          aria-label="Failure probability of each link, on a logarithmic scale" aria-valuetext=${q ?? "not set"}
          ?disabled=${idle || store.loading} @input=${this.slide} @change=${this.release}>
        <div class="ticks muted" aria-hidden="true">${(inAvailability(store.network) ? availabilityTicks : ticks).map((tick) => html`<span>${tick}</span>`)}</div>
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
      ${
        offersLengths && !store.readOnly && q !== undefined
          ? html`<div class="own muted">
              The links have lengths. <button @click=${() => store.edit(withAssumedCable)}>Use a cut rate</button>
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
