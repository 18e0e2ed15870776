import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { sentence } from "../document/sentence";
import { countOut } from "../document/service";
import type { Exercise } from "../store/exercise";
import { StoreElement } from "../ui/store-element";
import { controls } from "../ui/theme";

/** A lecturer's prompt, the student's attempt, and what Go says of it. */
@customElement("netrel-exercise")
export class ExerciseCard extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
        padding: 0.5em 0.9em;
        background: color-mix(in srgb, var(--surface), var(--accent) 7%);
        overflow-wrap: anywhere;
      }
      p {
        margin: 0 0 0.3em;
        white-space: pre-line;
      }
      .row {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0.4em;
        margin-bottom: 0.3em;
      }
      input {
        flex: 0 1 9em;
      }
      .good {
        color: var(--good);
      }
      small {
        color: var(--muted);
      }
    `,
  ];

  @query("input") private guess!: HTMLInputElement | null;
  @state() private refusal = "";

  protected override render(): TemplateResult | typeof nothing {
    const { store } = this;
    const { exercise, answer } = store;
    if (!exercise) return nothing;
    const { terms, mark, hidden, original } = exercise;
    const current = this.marked === store.revision;
    const onKey = ({ key }: KeyboardEvent) => key === "Enter" && this.check(exercise);
    return html`
      <p><strong>Exercise.</strong> ${terms.prompt} ${terms.task}</p>
      <div class="row">
        ${terms.target ? nothing : html`<input type="text" aria-label="Your answer" placeholder="Your answer" autocomplete="off" @keydown=${onKey}>`}
        <button class="primary" ?disabled=${answer.status !== "done"} @click=${() => this.check(exercise)}>Check</button>
        ${store.network === original ? nothing : html`<button @click=${() => store.editByScript(original)}>Start again</button>`}
        ${hidden && mark ? html`<button @click=${() => store.set({ posed: { ...exercise, hidden: false } })}>Show the answer</button>` : nothing}
      </div>
      <p role="status" class=${mark?.correct && !this.refusal ? "good" : ""}><strong>${this.refusal || (current ? mark?.feedback : "")}</strong></p>
      <small>For practice. It is checked in your browser, and is not a secure exam.</small>
    `;
  }

  /** The revision that the latest feedback is about. */
  private marked = -1;

  private async check(exercise: Exercise): Promise<void> {
    const { store } = this;
    const { network, revision, answer } = store;
    if (answer.status !== "done" || !answer.result) return;
    if (countOut(store.outOfService) > 0) {
      this.refusal = "Repair what is broken first: the exercise is about the whole network.";
      return;
    }
    const { interval, trusted } = answer.result;
    const { terms, original } = exercise;
    try {
      const guess = this.guess?.value ?? "";
      const mark = await store.engine.call("markExercise", {
        exercise: terms,
        original,
        network,
        interval,
        trusted,
        guess,
      });
      const now = store.posed;
      if (now?.terms !== terms) return;
      this.refusal = "";
      this.marked = revision;
      store.set({ posed: { ...now, mark, attempts: now.attempts + 1, hidden: now.hidden && !mark.correct } });
    } catch (error) {
      this.refusal = sentence(error);
    }
    // In a low embed the card scrolls, and the feedback is at its foot.
    await this.updateComplete;
    this.scrollTo({ top: this.scrollHeight });
  }
}
