import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { toDrawing } from "../../document/edits";
import { count, describeSize } from "../../document/names";
import { sentence } from "../../document/sentence";
import type { Imported } from "../../engine/protocol";
import { accept, hasDirections, type Reading, type ReadOptions } from "../../store/files";
import { checkbox } from "../../ui/fields";
import { StoreElement } from "../../ui/store-element";
import "./sheets";
import { dialogStyles } from "./styles";

const meanings: Record<string, string> = {
  ignore: "Not a probability",
  q: "Failure probability",
  availability: "Availability",
  rate: "Shock rate",
};

/** What a file holds, and the choice of what its columns of numbers mean. */
@customElement("netrel-preview")
export class Preview extends StoreElement {
  static override styles = [
    dialogStyles,
    css`
      table {
        margin-bottom: 0.8em;
      }
      th:first-child {
        min-width: 5em;
        padding-inline-start: 0;
      }
      ul {
        margin-bottom: 0.8em;
        padding-inline-start: 1.2em;
        list-style: disc;
      }
      .row {
        justify-content: end;
      }
    `,
  ];

  @property({ attribute: false }) reading!: Reading;
  @state() private choice: ReadOptions | null = null;
  /** The file as read with the choice: its network, why it failed, or null while Go reads. */
  @state() private outcome: Imported | string | null = null;

  protected override render(): TemplateResult {
    const { store, reading, choice } = this;
    const outcome = choice ? this.outcome : reading.imported;
    const imported = typeof outcome === "object" ? outcome : null;
    const { network, format, notices } = imported ?? reading.imported;
    const drawing = toDrawing(network);
    const options = choice ?? reading.options;
    return html`
      <p><strong>${reading.name}</strong> (${format}): ${describeSize(drawing)}, ${count(drawing.terminals.length, "terminal")}.</p>
      ${reading.imported.columns.length > 0 ? this.renderColumns() : nothing}
      ${hasDirections(reading) ? html`<p>${checkbox("Links work only in the file’s direction", options.directed ?? false, (directed) => this.reread({ directed }))}</p>` : nothing}
      ${typeof outcome === "string" ? html`<p class="error" role="alert">${outcome}</p>` : nothing}
      <ul class="muted">${imported && notices?.map(({ message }) => html`<li>${sentence(message)}</li>`)}</ul>
      <div class="row">
        <button @click=${() => store.set({ dialog: null })}>Cancel</button>
        <button class="primary" ?disabled=${!imported} @click=${() => imported && accept(store, { ...reading, options, imported })}>
          Open
        </button>
      </div>
    `;
  }

  private renderColumns(): TemplateResult {
    return html`<p>Does one of these columns give the links’ probabilities?</p>
      <table>
        <thead><tr><th scope="col">Column</th><th scope="col">First values</th><th scope="col">Read as</th></tr></thead>
        <tbody>${this.reading.imported.columns.map((column) => this.renderColumn(column))}</tbody>
      </table>`;
  }

  private renderColumn({ name, examples, meaning }: Imported["columns"][number]): TemplateResult {
    const { choice } = this;
    const current = choice?.column ? (choice.column === name && choice.meaning) || "ignore" : meaning || "ignore";
    // Go knows more meanings by a column's name than can be chosen here, such as MTBF.
    const options = current in meanings ? meanings : { [current]: current, ...meanings };
    const choose = ({ target }: { target: HTMLSelectElement }) => this.reread({ column: name, meaning: target.value });
    return html`<tr>
      <th scope="row">${name}</th>
      <td class="muted">${examples.join(", ")}</td>
      <td><select aria-label="Read ${name} as" @change=${choose}>
        ${Object.entries(options).map(
          ([value, label]) => html`<option value=${value} .selected=${value === current}>${label}</option>`,
        )}
      </select></td>
    </tr>`;
  }

  private async reread(change: ReadOptions): Promise<void> {
    const options = { ...(this.choice ?? this.reading.options), ...change };
    const { base64, name } = this.reading;
    this.choice = options;
    this.outcome = null;
    const outcome = await this.store.engine.call("read", { base64, name, options }).catch(sentence);
    if (this.choice === options) this.outcome = outcome;
  }
}
