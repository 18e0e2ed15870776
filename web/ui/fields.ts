import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";

export interface Choice {
  readonly value: string;
  readonly label: string;
  readonly disabled?: boolean;
}

export function menu(
  label: string,
  choices: readonly Choice[],
  value: string,
  change: (value: string) => void,
): TemplateResult {
  return html`<label class="field">
    <span>${label}</span>
    <select @change=${(event: Event) => change((event.target as HTMLSelectElement).value)}>
      ${choices.map(
        (choice) =>
          html`<option value=${choice.value} .selected=${choice.value === value} ?disabled=${choice.disabled}>
            ${choice.label}
          </option>`,
      )}
    </select>
  </label>`;
}

interface Limits {
  readonly min: number;
  readonly max: number;
  readonly whole?: boolean;
}

/** A value outside the limits stays in the field, with the browser's own words on what is wrong. */
export function numberField(
  label: string,
  value: number | undefined,
  limits: Limits,
  change: (value: number) => void,
): TemplateResult {
  const commit = (event: Event) => {
    const input = event.target as HTMLInputElement;
    const valid = input.reportValidity();
    input.ariaInvalid = String(!valid);
    if (valid) change(input.valueAsNumber);
  };
  return html`<label class="field">
    <span>${label}</span>
    <input
      type="number"
      required
      placeholder="default"
      min=${limits.min}
      max=${limits.max}
      step=${limits.whole ? 1 : "any"}
      .value=${String(value ?? "")}
      .ariaInvalid=${guard([value], () => live("false"))}
      @change=${commit}
    />
  </label>`;
}

export function checkbox(label: string, checked: boolean, change: (checked: boolean) => void): TemplateResult {
  const commit = (event: Event) => change((event.target as HTMLInputElement).checked);
  return html`<label class="check"><input type="checkbox" .checked=${live(checked)} @change=${commit} />${label}</label>`;
}

export const sampleLimits: Limits = { min: 2, max: 1e12, whole: true };
export const secondLimits: Limits = { min: 0.01, max: 86_400 };
