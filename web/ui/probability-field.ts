import { html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { Notation } from "../engine/protocol";
import type { Store } from "../store/store";
import { TypedField } from "./typed-field";

const notations = {
  q: { name: "Failure probability", example: "0.001" },
  availability: { name: "Availability", example: "99.9%" },
  rate: { name: "Shock rate", example: "0.001" },
  mtbf: { name: "MTBF / MTTR", example: "5000 h / 4 h" },
} satisfies Record<Notation | "q", { name: string; example: string }>;

export function notationName(store: Store): string {
  return (notations[store.network.notation ?? "q"] ?? notations.q).name;
}

/** Chooses how every probability is shown and typed. */
export function notationMenu(store: Store): TemplateResult {
  const current = store.network.notation ?? "q";
  const choose = ({ target }: { target: HTMLSelectElement }) =>
    store.setDefaults({ notation: target.value === "q" ? undefined : (target.value as Notation) });
  return html`<select aria-label="Type probabilities as" ?disabled=${store.loading} @change=${choose}>
    ${Object.entries(notations).map(
      ([value, { name }]) =>
        html`<option value=${value} .selected=${value === current}>${name}${value === "q" ? " q" : ""}</option>`,
    )}
  </select>`;
}

/** A field for one probability in the network's notation. */
@customElement("netrel-probability")
export class ProbabilityField extends TypedField<number> {
  @property({ attribute: false }) q: number | undefined;
  protected readonly noun = "probability";

  protected get value(): number | undefined {
    return this.q;
  }

  protected get caption(): string {
    return notationName(this.store);
  }

  protected get example(): string {
    return `e.g. ${(notations[this.store.network.notation ?? "q"] ?? notations.q).example}`;
  }

  protected write(q: number): string | undefined {
    return this.store.probabilityTexts.text(q);
  }

  protected read(text: string): Promise<number> {
    return this.store.probabilityTexts.parse(text);
  }
}
