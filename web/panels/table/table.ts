import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { Amount } from "../../document/amounts";
import type { Drawing } from "../../document/edits";
import { type Selection, sizeOf } from "../../document/selection";
import { sentence } from "../../document/sentence";
import { saveAs } from "../../store/files";
import type { Change } from "../../store/store";
import { amountField, amountStyles } from "../../ui/amount-field";
import { iconButton } from "../../ui/icons";
import { notationName } from "../../ui/probability-field";
import { StoreElement } from "../../ui/store-element";
import { controls } from "../../ui/theme";
import { type Cell, type Row, type Sheet, sheets } from "./sheets";

/** Pages, unlike rows that appear as one scrolls, are all there for a screen reader. */
const pageSize = 40;

/** The network as an editable table, in step with the drawing. */
@customElement("netrel-table")
export class TablePanel extends StoreElement {
  static override styles = [
    controls,
    amountStyles,
    css`
      :host {
        display: block;
        position: relative;
      }
      .bar {
        display: flex;
        align-items: center;
        gap: 0.4em;
        margin-bottom: 0.6em;
      }
      .bar > :is(input, span:not(.visually-hidden)) {
        flex: 1;
        width: 0;
      }
      .bar button {
        white-space: nowrap;
      }
      .sheets button {
        padding-inline: 0.55em;
      }
      .sheets button:last-child {
        margin-inline-start: auto;
      }
      table {
        margin-bottom: 0.6em;
        table-layout: fixed;
      }
      th,
      td {
        padding: 1px;
      }
      thead th {
        padding: 0.3em 0.7em;
        vertical-align: bottom;
      }
      thead th:first-child {
        width: 4.9em;
        padding-inline-start: 2.1em;
      }
      thead th:nth-last-child(2) {
        width: 30%;
      }
      .sheet:has(.amount, .measure) {
        position: relative;
        overflow-x: auto;
      }
      .sheet:has(.amount, .measure) table {
        min-width: 30em;
      }
      .sheet:has([data-column^="Latitude"]) table {
        min-width: 38em;
      }
      .sheet:has(.amount, .measure) thead th:nth-last-child(2) {
        width: 6.6em;
      }
      th:is([data-column="Capacity"], [data-column="Supply"], [data-column="Demand"]) {
        width: 7.6em;
      }
      th[data-column^="Length"] {
        width: 6em;
      }
      th[data-column^="Latitude"] {
        width: 11.5em;
      }
      .sheet:has(.measure) th[data-column="Terminal"] {
        width: 5.6em;
      }
      th[data-column="One-way"] {
        width: 3.4em;
      }
      thead th:last-child {
        width: 2.6em;
      }
      tbody th label {
        display: block;
        overflow: hidden;
        padding: 0.35em 0 0.35em 0.3em;
        color: var(--muted);
        font-weight: 400;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      td input[type="text"] {
        width: 100%;
        text-overflow: ellipsis;
      }
      td input[type="text"]:not(:hover, :focus) {
        border-color: transparent;
        background: none;
      }
      td input[type="checkbox"] {
        margin-inline-start: 0.7em;
      }
      td button {
        color: var(--muted);
      }
      tr.selected {
        background: color-mix(in srgb, var(--surface), var(--accent) 9%);
      }
      td .error {
        margin: 0.2em 0.6em;
        font-size: 0.9em;
      }
    `,
  ];

  @state() private sheet: Sheet = sheets.links;
  @state() private page = 0;
  @state() private filter = "";
  /** Why the latest entry was refused, and the label of the field that holds it. */
  @state() private refusal: { readonly field: string; readonly reason: string } | null = null;
  @state() private announcement = "";
  private built: { drawing: Drawing; sheet: Sheet; rows: Row[] } | undefined;
  /** The selection that the table last showed. */
  private followed: Selection | undefined;

  private get rows(): Row[] {
    const { sheet } = this;
    const drawing = this.store.network;
    if (this.built?.drawing !== drawing || this.built.sheet !== sheet) {
      this.built = { drawing, sheet, rows: sheet.rows(drawing) };
      this.refusal = null;
    }
    return this.built.rows;
  }

  private get found(): Row[] {
    const wanted = this.filter.trim().toLowerCase();
    const holds = (text: unknown) => typeof text === "string" && text.toLowerCase().includes(wanted);
    return wanted
      ? this.rows.filter(({ id, cells }) => holds(id) || cells.some(({ value }) => holds(value)))
      : this.rows;
  }

  protected override willUpdate(): void {
    const { selection } = this.store;
    const pickedElsewhere = selection !== this.followed && !this.shadowRoot?.activeElement;
    this.followed = selection;
    if (pickedElsewhere && (sizeOf(selection) === 1 || selection.group !== undefined)) {
      this.turnTo(selection.group !== undefined ? sheets.groups : selection.nodes.size ? sheets.nodes : sheets.links);
      this.page = Math.floor(this.rows.findIndex((row) => row.isSelected(selection)) / pageSize);
      void this.updateComplete.then(() => this.revealSelected());
    }
    this.page = Math.max(0, Math.min(this.page, Math.ceil(this.found.length / pageSize) - 1));
  }

  /** Scrolls the pane and never the page, which on a phone would take the drawing from under the finger. */
  private revealSelected(): void {
    const row = this.renderRoot.querySelector("tr.selected")?.getBoundingClientRect();
    const pane = this.parentElement?.getBoundingClientRect();
    if (!row || !pane || (row.top >= pane.top && row.bottom <= pane.bottom)) return;
    this.parentElement?.scrollBy(0, row.top - pane.top - pane.height / 2);
  }

  protected override render(): TemplateResult {
    const { store, sheet } = this;
    const found = this.found;
    const columns = sheet.columns(store.network);
    const first = this.page * pageSize;
    const shown = found.slice(first, first + pageSize);
    return html`
      <div class="bar sheets">
        ${Object.values(sheets).map(
          (each) => html`<button aria-pressed=${each === sheet} @click=${() => this.turnTo(each)}>
            ${each.title} <span class="muted">${each.size(store.network).toLocaleString("en")}</span>
          </button>`,
        )}
        <button class="quiet muted" aria-label="Save the ${sheet.part}s as CSV" @click=${this.saveCsv}>
          CSV
        </button>
      </div>
      ${this.rows.length > pageSize || this.filter ? this.renderPager(first, shown.length, found.length) : nothing}
      <div class="sheet"><table aria-label=${sheet.title}>
        <thead><tr>
          ${["Id", ...columns, notationName(store)].map((column) => html`<th scope="col" class=${/^(Length|Latitude)/.test(column) ? "measure" : ""} data-column=${column}>${column}</th>`)}
          <th scope="col"><span class="visually-hidden">Delete</span></th>
        </tr></thead>
        <tbody>${keyed(sheet, html`${shown.map((row) => this.renderRow(row, columns))}`)}</tbody>
      </table></div>
      ${sheet === sheets.groups ? html`<p class="muted">A group is a shared risk: its members all fail together.</p>` : nothing}
      ${store.readOnly ? nothing : keyed(sheet, this.renderForm())}
      <div class="visually-hidden" role="status">${this.announcement}</div>
    `;
  }

  private renderPager(first: number, shown: number, total: number): TemplateResult {
    const [from, to, of] = [first + 1, first + shown, total].map((n) => n.toLocaleString("en"));
    const search = ({ target }: { target: HTMLInputElement }) => {
      this.filter = target.value;
      this.page = 0;
    };
    return html`<div class="bar">
      <input type="search" aria-label="Find by name or id" placeholder="Find" .value=${live(this.filter)} @input=${search}>
      <div class="muted" role="status">${total > 0 ? `${from}–${to} of ${of}` : "None found"}</div>
      ${iconButton("previous", "Previous page", () => this.page--, first > 0)}
      ${iconButton("next", "Next page", () => this.page++, first + shown < total)}
    </div>`;
  }

  private renderRow(row: Row, columns: readonly string[]): TemplateResult {
    const { store } = this;
    const selected = row.isSelected(store.selection);
    const remove = () => {
      store.edit(row.remove);
      this.announcement = `Deleted ${row.name}`;
    };
    return html`<tr class=${selected ? "selected" : ""}>
      <th scope="row"><label title=${row.id}>
        <input type="checkbox" aria-label="Select ${row.name}" .checked=${live(selected)}
          @change=${() => store.select(row.toggle(store.selection))}> ${row.id}
      </label></th>
      ${row.cells.map((cell, i) => html`<td>${this.renderCell(row, cell, `${columns[i]} of ${row.name}`)}</td>`)}
      <td>${store.readOnly ? nothing : iconButton("trash", `Delete ${row.name}`, remove)}</td>
    </tr>`;
  }

  private renderCell(row: Row, cell: Cell, label: string): TemplateResult {
    const { store, sheet } = this;
    const { network, answer, probabilityTexts, readOnly } = store;
    switch (cell.kind) {
      case "check":
        return html`<input type="checkbox" aria-label=${label} .checked=${live(cell.value)} ?disabled=${readOnly}
          @change=${() => store.edit((now) => cell.change(now, !cell.value))}>`;
      case "q": {
        const common = network.q === undefined ? "" : (probabilityTexts.text(network.q) ?? "");
        const faulty = answer.problems.find(({ part, index }) => part === sheet.part && this.rows[index] === row);
        return html`<netrel-probability plain .store=${store} .q=${cell.value} of=${row.name}
          placeholder=${{ link: common, node: "never fails", group: "" }[sheet.part]}
          problem=${faulty && !answer.stale ? sentence(faulty.message) : ""}
          .commit=${(q?: number) => store.edit((now) => cell.change(now, q))}></netrel-probability>`;
      }
      case "capacity":
      case "supply":
      case "demand": {
        const commit = (amount?: Amount) => store.edit((now) => cell.change(now, amount));
        return amountField(store, { kind: cell.kind, of: row.name, value: cell.value, commit }, true);
      }
      case "text": {
        const refused = this.refusal?.field === label;
        const commit = ({ target: { value } }: { target: HTMLInputElement }) =>
          this.attempt(label, (now) => cell.change(now, value.trim()));
        // Typing, and text that was refused, stay as they are; any other text follows the network.
        const typing = refused || this.shadowRoot?.activeElement?.ariaLabel === label;
        return html`<input type="text" autocomplete="off" aria-label=${label} aria-invalid=${refused}
            .value=${typing ? cell.value : live(cell.value)} ?readonly=${readOnly} @change=${commit}>
          ${this.renderRefusal(label)}`;
      }
    }
  }

  private renderRefusal(field: string): TemplateResult | typeof nothing {
    return this.refusal?.field === field ? html`<p class="error" role="alert">${this.refusal.reason}</p>` : nothing;
  }

  private renderForm(): TemplateResult {
    const { asks, part } = this.sheet;
    return html`<div class="bar add" @keydown=${(event: KeyboardEvent) => this.onFormKey(event)}>
        ${asks.map((ask) => html`<input type="text" autocomplete="off" aria-label="${ask} of a new ${part}" placeholder=${ask}>`)}
        <button @click=${this.add}>Add ${part}</button>
      </div>
      ${this.renderRefusal("new")}`;
  }

  /** Not a `<form>`, which a sandboxed frame may not submit. */
  private onFormKey({ key, target, isComposing }: KeyboardEvent): void {
    if (key === "Enter" && !isComposing && target instanceof HTMLInputElement) void this.add();
  }

  private async add(): Promise<void> {
    const fields = [...this.renderRoot.querySelectorAll<HTMLInputElement>(".add input")];
    const { sheet } = this;
    const answers = fields.map(({ value }) => value.trim());
    if (!(await this.attempt("new", (now) => sheet.add(now, answers)))) return;
    for (const field of fields) field.value = "";
    fields[0]?.focus();
    this.filter = "";
    this.page = Math.floor((this.rows.length - 1) / pageSize);
    this.announcement = `Added ${this.rows.at(-1)?.name}`;
  }

  private async attempt(field: string, change: Change): Promise<boolean> {
    try {
      await this.store.edit(change);
      this.refusal = null;
    } catch (error) {
      this.refusal = { field, reason: sentence(error) };
    }
    return this.refusal === null;
  }

  private turnTo(sheet: Sheet): void {
    this.sheet = sheet;
    this.filter = "";
    this.page = 0;
  }

  /** Failure probabilities in full, whatever the notation, and a link's inherited one filled in. */
  private saveCsv(): void {
    const { store, sheet } = this;
    void saveAs(store, `${sheet.part}s.csv`, async () => {
      const inherited = sheet === sheets.links && !store.network.cable ? store.network.q : undefined;
      const header = [
        "id",
        ...sheet.columns(store.network).map((column) => (column === "One-way" ? "directed" : column.toLowerCase())),
        "q",
      ];
      const text = ({ kind, value }: Cell) =>
        typeof value === "object" ? JSON.stringify(value) : String(value ?? (kind === "q" ? inherited : "") ?? "");
      const body = this.rows.map(({ id, cells }) => [id, ...cells.map(text)]);
      return new Blob([await store.engine.call("csv", [header, ...body])], { type: "text/csv" });
    });
  }
}
