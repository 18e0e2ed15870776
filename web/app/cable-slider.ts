import { css, html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { assumedCable, byLength, type Cable } from "../document/cable";
import { notationMenu } from "../ui/probability-field";
import { StoreElement } from "../ui/store-element";
import { controls } from "../ui/theme";
import { sliderStyles } from "./slider-styles";

const ticks = [0.01, 0.1, 1, 10, 100];

/** The cut rate, as a logarithmic slider and a field, and the repair time. They serve the links that have a length. */
@customElement("netrel-cable-slider")
export class CableSlider extends StoreElement {
  static override styles = [
    controls,
    sliderStyles,
    css`
      :host {
        flex-basis: 100%;
        padding: 0;
      }
      label {
        display: flex;
        align-items: center;
        gap: 0.4em;
        white-space: nowrap;
      }
      .field {
        flex: 0 1 auto;
        flex-wrap: wrap;
        column-gap: 1em;
      }
      input[type="number"] {
        width: 4.6em;
      }
      .assumed {
        border-color: var(--warning);
        border-style: dashed;
      }
      select {
        min-height: 1.8em;
        margin-inline-start: 0.4em;
        padding-block: 0;
      }
      :host([compact]) {
        padding: 0;
      }
      :host([crowded]) .field {
        flex: none;
      }
      :host([crowded]) .repair_hours {
        display: none;
      }
      :host([crowded]) input[type="number"] {
        width: 3.6em;
      }
      .warning {
        color: var(--warning);
      }
    `,
  ];

  private gesture = Symbol();

  protected override render(): TemplateResult | typeof nothing {
    const { store } = this;
    const { cable } = store.network;
    if (!cable) return nothing;
    const field = (key: keyof Cable, label: string, unit: string) => {
      const commit = ({ target }: { target: HTMLInputElement }) => {
        if (target.reportValidity()) store.setDefaults({ cable: { ...cable, [key]: target.valueAsNumber } });
      };
      return html`<label class=${key}><strong>${label}</strong>
        <input type="number" required min="0" max="1e6" step="any" class=${cable[key] === assumedCable[key] ? "assumed" : ""}
          .value=${String(cable[key])} @change=${commit}>
        ${unit}
      </label>`;
    };
    const exponent = Math.max(-2, Math.min(2, Math.log10(cable.cut_rate)));
    const slide = ({ target }: { target: HTMLInputElement }) => {
      const cut_rate = Number((10 ** target.valueAsNumber).toPrecision(2));
      store.setDefaults({ cable: { ...cable, cut_rate } }, this.gesture);
    };
    const release = () => {
      this.gesture = Symbol();
    };
    return html`
      <div class="field">${field("cut_rate", "Cuts", "per 1,000 km a year")}${field("repair_hours", "Repair", "h")}</div>
      <div class="scale">
        <input type="range" min="-2" max="2" step="0.05" .value=${live(String(Number(exponent.toFixed(2))))}
          aria-label="Cut rate, on a logarithmic scale" aria-valuetext=${cable.cut_rate} @input=${slide} @change=${release}>
        <div class="ticks muted" aria-hidden="true">${ticks.map((tick) => html`<span>${tick}</span>`)}</div>
      </div>
      <div class="own muted">${this.renderAssumptions(cable)}</div>
    `;
  }

  private renderAssumptions(cable: Cable): TemplateResult {
    const { store } = this;
    const assumed = [
      cable.cut_rate === assumedCable.cut_rate && "cut rate",
      cable.repair_hours === assumedCable.repair_hours && "repair time",
    ].filter(Boolean);
    const straight = byLength(store.network).measured.some(({ length }) => length === undefined);
    const drop = () => store.edit((now) => ({ ...now, cable: undefined, q: now.q ?? 0.001 }));
    return html`${assumed.length > 0 ? html`<span class="warning">${assumed.length > 1 ? "Both are assumptions" : `The ${assumed[0]} is an assumption`}: put in your own.</span>` : nothing}
      ${straight ? "Lengths are great circles." : nothing}
      ${notationMenu(store)}
      <button ?hidden=${store.readOnly} @click=${drop}>Ignore lengths</button>`;
  }
}
