import { css, html, nothing, type TemplateResult } from "lit";
import { property, query, state } from "lit/decorators.js";
import { sentence } from "../document/sentence";
import { StoreElement } from "./store-element";
import { controls } from "./theme";

/** A field for a value that Go reads. Text that Go refuses stays, with the reason beside it. */
export abstract class TypedField<Value> extends StoreElement {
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

  /** Whose value it is, for a screen reader: "link 3". */
  @property() of = "";
  /** What an empty field stands for. */
  @property() placeholder = "";
  /** A fault that the engine found with the value at hand. */
  @property() problem = "";
  /** Whether it takes typing in a read-only app too. */
  @property({ type: Boolean }) unlocked = false;
  /** Takes the new value; undefined when the field was emptied. */
  @property({ attribute: false }) commit: (value: Value | undefined) => void = () => {};
  @state() private refusal = "";
  @query("input") private input!: HTMLInputElement;
  /** Whether the field holds typing that must not be overwritten. */
  private typing = false;
  /** Whether the last key was Enter, after which refused text takes the focus back. */
  private entered = false;
  private shown: { value?: Value; label?: string } = {};

  protected abstract readonly value: Value | undefined;
  /** What the value is, within a sentence and at the head of a label. */
  protected abstract readonly noun: string;
  protected abstract readonly caption: string;
  /** Shown in an empty field that has no placeholder. */
  protected abstract readonly example: string;
  /** Undefined while the text is on its way. */
  protected abstract write(value: Value): string | undefined;
  protected abstract read(text: string): Promise<Value | undefined>;

  override focus(): void {
    this.input.focus();
    this.input.select();
  }

  protected override willUpdate(): void {
    const [value, label] = [this.value, `${this.caption} of ${this.of}`];
    // The value entered last may come back from Go while the next one is being typed.
    const overruled = value !== this.shown.value && !this.matches(":focus-within");
    if (overruled || label !== this.shown.label) this.revert();
    this.shown = { value, label };
  }

  protected override render(): TemplateResult {
    const fault = this.refusal || this.problem;
    return html`
      <input type="text" autocomplete="off" spellcheck="false" enterkeyhint="done"
        aria-label=${this.shown.label} aria-invalid=${fault !== ""}
        aria-describedby=${fault ? "fault" : nothing} ?readonly=${this.store.readOnly && !this.unlocked}
        ?disabled=${this.store.loading}
        placeholder=${this.placeholder || this.example}
        @input=${this.onInput} @change=${this.onChange} @keydown=${this.onKey}>
      ${fault ? html`<div id="fault" class="error" role="alert">${fault}</div>` : nothing}
    `;
  }

  protected override updated(): void {
    if (this.typing) return;
    const text = this.value === undefined ? "" : this.write(this.value);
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
      const reading = typed.trim() === "" ? Promise.resolve(undefined) : this.read(typed.trim());
      await store.enter(reading, (value) => store.drawingId === drawingId && commit(value));
      if (untouched()) this.revert();
    } catch (error) {
      if (!untouched() || !this.isConnected) return store.report(`The ${this.noun} of ${of} is unchanged.`, error);
      this.refusal = sentence(error);
      const { activeElement: focused } = this.getRootNode() as ShadowRoot;
      // Enter leaves the focus here or on the canvas. Anywhere else, the user has moved on.
      if (this.entered && (focused === this || focused instanceof HTMLCanvasElement)) this.focus();
    }
  }
}
