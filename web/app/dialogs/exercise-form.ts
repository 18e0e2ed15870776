import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { sentence } from "../../document/sentence";
import { StoreElement } from "../../ui/store-element";
import { dialogStyles } from "./styles";

/** An exercise as its attribute holds it. */
export interface Posed {
  readonly prompt?: string;
  readonly target?: number;
  readonly links?: number;
}

/** Where a lecturer words an exercise. */
@customElement("netrel-exercise-form")
export class ExerciseForm extends StoreElement {
  static override styles = [
    dialogStyles,
    css`
      :host {
        display: grid;
        gap: 0.4em;
        margin-top: 0.5em;
        padding: 0.7em;
        border-radius: var(--radius);
        background: var(--bg);
      }
      .field {
        display: grid;
        flex: 1;
      }
      p {
        margin: 0;
        font-size: 0.92em;
      }
    `,
  ];

  /** Takes the exercise, or null while it is incomplete. */
  @property({ attribute: false }) changed: (exercise: Posed | null) => void = () => {};
  @state() private design = false;
  @state() private refusal = "";
  private readings = 0;

  protected override firstUpdated(): void {
    void this.read();
  }

  protected override render(): TemplateResult {
    const now = this.store.answer.result?.words;
    const kind = (design: boolean, label: string) =>
      html`<label class="row"><input type="radio" name="kind" .checked=${design === this.design}
        @change=${() => this.choose(design)}>${label}</label>`;
    return html`
      <label class="field">Prompt<textarea name="prompt" rows="2" @input=${this.read}></textarea></label>
      ${kind(false, "Work out the hidden answer")} ${kind(true, "Reach a target by adding links")}
      ${
        this.design
          ? html`<div class="row">
              <label class="field">Target probability<input name="target" type="text" autocomplete="off"
                placeholder="now ${now?.decimal || now?.value}" @input=${this.read}></label>
              <label class="field">Most new links<input name="links" type="number" min="1" value="1" @input=${this.read}></label>
            </div>`
          : nothing
      }
      ${this.refusal ? html`<p class="error" role="status">${this.refusal}</p>` : nothing}
      <p class="muted">
        Students get feedback at once. This is practice, not a secure exam: anyone can get the answer from the link.
      </p>
    `;
  }

  private async choose(design: boolean): Promise<void> {
    this.design = design;
    await this.updateComplete;
    await this.read();
  }

  private async read(): Promise<void> {
    const { engine } = this.store;
    const typed = (name: string) =>
      this.renderRoot.querySelector<HTMLInputElement>(`[name=${name}]`)?.value.trim() ?? "";
    const reading = ++this.readings;
    this.changed(null);
    try {
      let exercise: Posed = { prompt: typed("prompt") || undefined };
      if (this.design) {
        if (!typed("target")) throw new Error("give the probability to reach");
        const links = Math.floor(Number(typed("links")));
        exercise = { ...exercise, links, target: await engine.call("parseProbability", { text: typed("target") }) };
      }
      await engine.call("readExercise", exercise);
      if (reading !== this.readings) return;
      this.refusal = "";
      this.changed(exercise);
    } catch (error) {
      if (reading === this.readings) this.refusal = sentence(error);
    }
  }
}
