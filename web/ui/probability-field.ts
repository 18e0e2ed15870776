import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { sentence } from "../document/sentence";
import type { Notation } from "../engine/protocol";
import type { Store } from "../store/store";
import { StoreElement } from "./store-element";
import { controls } from "./theme";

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

/** A field for one probability in the network's notation. Text that Go refuses stays, with the reason beside it. */
@customElement("netrel-probability")
export class ProbabilityField extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
        position: relative;
      }
      input {
        width: 100%;
        font-variant-numeric: tabular-nums;
      }
      :host([plain]) input:not(:hover, :focus) {
        border-color: transparent;
        background: none;
      }
      .error {
        position: absolute;
        z-index: 3;
        inset: auto 0 calc(100% + 4px) auto;
        width: max-content;
        max-width: 17em;
        padding: 0.35em 0.6em;
        border: 1px solid var(--danger);
        border-radius: var(--radius);
        background: var(--surface);
        font-size: 0.9em;
      }
      :host([plain]) .error {
        position: static;
        width: auto;
        border: none;
      }
    `,
  ];

  @property({ attribute: false }) q: number | undefined;
  /** Whose probability it is, for a screen reader: "link 3". */
  @property() of = "";
  /** What an empty field stands for. */
  @property() placeholder = "";
  /** A fault that the engine found with the value at hand. */
  @property() problem = "";
  /** Whether it takes typing in a read-only app too. */
  @property({ type: Boolean }) unlocked = false;
  /** Takes the new value; undefined when the field was emptied. */
  @property({ attribute: false }) commit: (q: number | undefined) => void = () => {};
  @state() private refusal = "";
  @query("input") private input!: HTMLInputElement;
  /** Whether the field holds typing that must not be overwritten. */
  private typing = false;
  /** Whether the last key was Enter, after which refused text takes the focus back. */
  private entered = false;
  private notation: Notation | undefined;

  override focus(): void {
    this.input.focus();
    this.input.select();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { notation } = this.store.network;
    // The value entered last may come back from Go while the next one is being typed.
    const overruled = changed.has("q") && !this.matches(":focus-within");
    if (overruled || changed.has("of") || notation !== this.notation) this.revert();
    this.notation = notation;
  }

  protected override render(): TemplateResult {
    const fault = this.refusal || this.problem;
    return html`
      <input type="text" autocomplete="off" spellcheck="false" enterkeyhint="done"
        aria-label="${notationName(this.store)} of ${this.of}" aria-invalid=${fault !== ""}
        aria-describedby=${fault ? "fault" : nothing} ?readonly=${this.store.readOnly && !this.unlocked}
        ?disabled=${this.store.loading}
        placeholder=${this.placeholder || `e.g. ${(notations[this.notation ?? "q"] ?? notations.q).example}`}
        @input=${this.onInput} @change=${this.onChange} @keydown=${this.onKey}>
      ${fault ? html`<div id="fault" class="error" role="alert">${fault}</div>` : nothing}
    `;
  }

  protected override updated(): void {
    if (this.typing) return;
    const text = this.q === undefined ? "" : this.store.probabilityTexts.text(this.q);
    const { input } = this;
    if (text === undefined || text === input.value) return;
    // The text comes from a worker, and may arrive between selecting the field and typing over it.
    const selected = input.matches(":focus") && input.selectionStart === 0 && input.selectionEnd === input.value.length;
    input.value = text;
    if (selected) input.select();
  }

  private revert(): void {
    this.typing = false;
    this.refusal = "";
    this.requestUpdate();
  }

  private onInput(): void {
    this.typing = true;
  }

  private onKey(event: KeyboardEvent): void {
    this.entered = event.key === "Enter";
    if (event.key !== "Escape" || !this.typing) return;
    event.stopPropagation();
    this.revert();
  }

  private async onChange(): Promise<void> {
    // The field may stand for something else by the time that Go has answered.
    const { commit, of, store } = this;
    const { drawingId } = store;
    const typed = this.input.value;
    const untouched = () => this.of === of && this.input.value === typed;
    try {
      const reading = typed.trim() === "" ? Promise.resolve(undefined) : store.probabilityTexts.parse(typed.trim());
      await store.enter(reading, (q) => store.drawingId === drawingId && commit(q));
      if (untouched()) this.revert();
    } catch (error) {
      if (!untouched() || !this.isConnected) return store.report(`The probability of ${of} is unchanged.`, error);
      this.refusal = sentence(error);
      const { activeElement: focused } = this.getRootNode() as ShadowRoot;
      // Enter leaves the focus here or on the canvas. Anywhere else, the user has moved on.
      if (this.entered && (focused === this || focused instanceof HTMLCanvasElement)) this.focus();
    }
  }
}
