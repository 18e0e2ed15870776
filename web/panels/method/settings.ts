import { css, html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { sentence } from "../../document/sentence";
import type { MethodOption, Options } from "../../engine/protocol";
import { methodChoice, withMethod, withSettings } from "../../store/options";
import { checkbox, menu, numberField, sampleLimits, secondLimits } from "../../ui/fields";
import { Panel, panelStyles } from "../panel";

/** What a free option starts from when the user asks to give a number. */
const firstNumber = "0.5";
const firstSampleCount = 100_000;

/** The method menu with each method's own options, all from the engine's list, and the stop rule. */
@customElement("netrel-method-settings")
export class MethodSettings extends Panel {
  static override styles = [
    panelStyles,
    css`
      .row {
        align-items: end;
        margin-bottom: 0.4em;
      }
      details {
        padding-bottom: 0.6em;
        border-bottom: 1px solid var(--line);
      }
      details[open] summary {
        margin-bottom: 0.5em;
      }
      textarea {
        resize: vertical;
      }
    `,
  ];

  protected override render(): TemplateResult {
    const { options, network } = this.store;
    const name = options.method ?? "auto";
    const method = this.method(name);
    const choose = (value: string) => {
      const chosen = this.method(value);
      if (chosen) this.store.setOptions(withMethod(options, chosen));
    };
    const choices = this.methods.map((each) => methodChoice(each, network));
    return html`<div class="row">${menu("Method", choices, name, choose)}</div>
      <p class="note">${method?.summary}</p>
      ${method?.options.map(
        (option) => html`<div class="row">${this.#renderOption(option)}</div>
          <p class="note">${sentence(option.summary)}</p>`,
      )}
      ${method && !method.sampler ? this.#renderStates() : nothing}
      <details>
        <summary>Stop rule, seed and link order</summary>
        ${this.#renderStopRule()}${this.#renderRepeatability()}
      </details>`;
  }

  /** An undefined value takes the option back to its default. */
  #set(changes: { [Name in keyof Options]?: Options[Name] | undefined }): void {
    const entries = Object.entries({ ...this.store.options, ...changes });
    this.store.setOptions(Object.fromEntries(entries.filter(([, value]) => value !== undefined)));
  }

  #renderOption({ name, label, line, choices, free, default: usual }: MethodOption): TemplateResult {
    const { options } = this.store;
    const set = (value: string) => this.store.setOptions(withSettings(options, { ...options.settings, [name]: value }));
    const commit = ({ target }: { target: HTMLInputElement }) => set(target.value.trim());
    const given = options.settings?.[name];
    if (line) {
      return html`<label class="field">
        <span>${label}</span>
        <textarea rows="3" spellcheck="false" placeholder="One ${line} a line" .value=${given ?? ""} @change=${commit}></textarea>
      </label>`;
    }
    const value = given ?? usual;
    const field = (caption: string) =>
      html`<label class="field"><span>${caption}</span><input .value=${value} @change=${commit} /></label>`;
    if (!choices?.length) return field(label);
    const typed = !choices.includes(value);
    const offered = [
      ...choices.map((value) => ({ value, label: value })),
      ...(free ? [{ value: "", label: "a number" }] : []),
    ];
    return html`${menu(label, offered, typed ? "" : value, (choice) => set(choice || firstNumber))}
    ${typed ? field(`Value of ${label}`) : nothing}`;
  }

  #renderStates(): TemplateResult {
    const { states } = this.store.options;
    const limits = { min: 1, max: 1e9, whole: true };
    return html`<div class="row">
        ${numberField("Budget of states", states, limits, (states) => this.#set({ states }))}
        ${states ? html`<button @click=${() => this.#set({ states: undefined })}>Reset</button>` : nothing}
      </div>
      <p class="note">For the exact sweep. The default suits a browser tab. More solves wider networks, and takes more memory.</p>`;
  }

  #renderStopRule(): TemplateResult {
    const { samples, precision = 0.01, seconds = 10 } = this.store.options;
    const rules = [
      { value: "precision", label: "at a precision or a time limit" },
      { value: "samples", label: "after a number of samples" },
    ];
    const choose = (rule: string) =>
      this.#set({
        samples: rule === "samples" ? firstSampleCount : undefined,
        precision: undefined,
        seconds: undefined,
      });
    const percent = Number((100 * precision).toPrecision(12));
    return html`<div class="row">${menu("Stop", rules, samples ? "samples" : "precision", choose)}</div>
      <div class="row">
        ${
          samples
            ? numberField("Samples", samples, sampleLimits, (samples) => this.#set({ samples }))
            : [
                numberField("Precision, ± %", percent, { min: 1e-10, max: 99 }, (value) =>
                  this.#set({ precision: value / 100 }),
                ),
                numberField("Time limit, seconds", seconds, secondLimits, (seconds) => this.#set({ seconds })),
              ]
        }
      </div>`;
  }

  #renderRepeatability(): TemplateResult {
    const { options } = this.store;
    const { seed = 1 } = options;
    const orders = [
      { value: "auto", label: "automatic" },
      { value: "file", label: "as listed" },
    ];
    return html`<div class="row">
        ${numberField("Seed", seed, { min: 0, max: Number.MAX_SAFE_INTEGER, whole: true }, (seed) => this.#set({ seed }))}
        <button @click=${() => this.#set({ seed: seed + 1 })}>Next seed</button>
        ${menu("Link order", orders, options.order ?? "auto", (order) => this.#set({ order: order === "file" ? order : undefined }))}
      </div>
      ${checkbox("Check estimates against proven bounds", !options.no_bounds, (on) => this.#set({ no_bounds: on ? undefined : true }))}`;
  }
}
