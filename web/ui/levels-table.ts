import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { type Amount, levelsOf } from "../document/amounts";
import { sentence } from "../document/sentence";
import type { Reply, Request } from "../engine/protocol";
import { iconButton } from "./icons";
import { StoreElement } from "./store-element";
import { controls } from "./theme";

type Row = Request<"readLevels">[number];

/** A way to fill the table. Its call takes what is typed in the fields, in order. */
interface Shortcut {
  readonly title: string;
  readonly call: "unitLevels" | "normalLevels";
  readonly fields: readonly (readonly [label: string, initial: string])[];
}

const shortcuts: readonly Shortcut[] = [
  {
    title: "Like units",
    call: "unitLevels",
    fields: [
      ["Units", "3"],
      ["Size of each", "10"],
      ["Failure probability", "0.02"],
    ],
  },
  {
    title: "Normal distribution",
    call: "normalLevels",
    fields: [
      ["Mean", "100"],
      ["Standard deviation", "5"],
      ["Steps", "7"],
      ["Reach, in deviations", "3"],
    ],
  },
];

const blankRow: Row = { value: "", probability: "" };

/** The levels of one amount. Go reads the rows after every change, and nothing reaches the network before Apply. */
@customElement("netrel-levels")
export class LevelsTable extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
      }
      .rows {
        max-height: min(17em, 40dvh);
        overflow-y: auto;
      }
      th,
      td {
        padding: 2px;
        border: none;
      }
      td:last-child {
        width: 2.5em;
      }
      input {
        width: 100%;
      }
      .row {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0.5em;
        margin-top: 0.6em;
      }
      .row > span {
        flex: 1;
      }
      .shortcut {
        align-items: end;
      }
      label {
        flex: 1 1 35%;
      }
      label span,
      .note {
        color: var(--muted);
        font-size: 0.9em;
      }
      p:is(.error, [role="status"]) {
        margin: 0.4em 0 0;
      }
      .actions {
        justify-content: end;
        padding-top: 0.8em;
        border-top: 1px solid var(--line);
      }
    `,
  ];

  @property({ attribute: false }) amount: Amount | undefined;
  @property({ attribute: false }) commit: (amount: Amount) => void = () => {};
  @state() private rows: readonly Row[] = [];
  @state() private reading: Reply<"readLevels"> | null = null;
  /** Faults show once a field is left, and not while a number is half typed. */
  @state() private showsFault = false;
  @state() private shortcut: Shortcut | null = null;
  @state() private note = "";
  @state() private refusal = "";

  protected override willUpdate(): void {
    if (this.hasUpdated) return;
    const rows = levelsOf(this.amount).map(({ value, probability = "" }) => ({
      value: String(value),
      probability: String(probability),
    }));
    void this.change([...rows, blankRow, blankRow].slice(0, Math.max(2, rows.length)));
  }

  protected override render(): TemplateResult {
    const { readOnly } = this.store;
    const fault = this.showsFault ? this.reading?.fault : null;
    return html`
      <p class="note">It takes one of these values at random. Leave one probability empty, and that level takes the rest.</p>
      <div class="rows">
        <table aria-label="Levels">
          <thead><tr><th scope="col">Value</th><th scope="col">Probability</th><td></td></tr></thead>
          <tbody>${this.rows.map((row, i) => this.renderRow(row, i, fault?.row === i ? fault.column : null))}</tbody>
        </table>
      </div>
      ${fault ? html`<p class="error" role="alert">${sentence(fault.row < 0 ? fault.message : `level ${fault.row + 1}: ${fault.message}`)}</p>` : nothing}
      <div class="row">
        ${readOnly ? nothing : html`<button @click=${this.addRow}>Add a level</button>`}
        <span class="note">${this.reading?.amount ? `The mean is ${this.reading.mean}.` : ""}</span>
      </div>
      ${readOnly ? nothing : this.renderShortcuts()}
      <div class="row actions">
        <button @click=${this.close}>${readOnly ? "Close" : "Cancel"}</button>
        ${readOnly ? nothing : html`<button class="primary" @click=${this.apply}>Apply</button>`}
      </div>
    `;
  }

  private renderRow(row: Row, i: number, faulty: string | null): TemplateResult {
    const { readOnly } = this.store;
    const cell = (column: keyof Row, placeholder: string) => {
      const type = ({ target: { value } }: { target: HTMLInputElement }) =>
        this.change(this.rows.map((each, j) => (j === i ? { ...each, [column]: value } : each)));
      // A row that is half filled in is no mistake yet.
      const leave = () => {
        this.showsFault ||= column === "probability" || this.reading?.fault?.column === "value";
      };
      return html`<td><input type="text" autocomplete="off" aria-label="Level ${i + 1}, ${column}"
        aria-invalid=${faulty === column} placeholder=${placeholder} ?readonly=${readOnly} .value=${live(row[column])}
        @input=${type} @change=${leave} @keydown=${this.onKey}></td>`;
    };
    const rest = row.value && this.reading?.rest ? `rest: ${this.reading.rest}` : "";
    const remove = () => this.change(this.rows.filter((_, j) => j !== i));
    return html`<tr>
      ${cell("value", "")} ${cell("probability", rest)}
      <td>${readOnly ? nothing : iconButton("trash", `Delete level ${i + 1}`, remove)}</td>
    </tr>`;
  }

  private renderShortcuts(): TemplateResult {
    const { shortcut } = this;
    const toggle = (chosen: Shortcut) => {
      this.shortcut = chosen === shortcut ? null : chosen;
      this.refusal = "";
    };
    const fields = shortcut?.fields.map(
      ([label, initial]) =>
        html`<label><span>${label}</span><input type="text" autocomplete="off" value=${initial}></label>`,
    );
    return html`
      <div class="row">
        <span class="note">Fill from</span>
        ${shortcuts.map((each) => html`<button aria-pressed=${each === shortcut} @click=${() => toggle(each)}>${each.title}</button>`)}
      </div>
      ${shortcut ? keyed(shortcut, html`<div class="row shortcut">${fields}<button @click=${() => this.fill(shortcut)}>Fill</button></div>`) : nothing}
      ${this.refusal ? html`<p class="error" role="alert">${this.refusal}</p>` : nothing}
      <p class="note" role="status">${this.note}</p>
    `;
  }

  /** Resolves with what Go makes of the rows, unless they have changed again by then. */
  private async change(rows: readonly Row[]): Promise<Reply<"readLevels"> | null> {
    this.rows = rows;
    this.showsFault = false;
    try {
      const reading = await this.store.engine.call("readLevels", rows);
      if (this.rows !== rows) return null;
      this.reading = reading;
      return reading;
    } catch (error) {
      this.refusal = sentence(error);
      return null;
    }
  }

  private async addRow(): Promise<void> {
    void this.change([...this.rows, blankRow]);
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>("tbody tr:last-child input")?.focus();
  }

  private async fill({ call }: Shortcut): Promise<void> {
    const typed = [...this.renderRoot.querySelectorAll<HTMLInputElement>(".shortcut input")].map(({ value }) => value);
    try {
      const { rows, note } = await this.store.engine.call(call, typed);
      [this.note, this.refusal] = [note, ""];
      await this.change(rows);
      this.showsFault = true;
    } catch (error) {
      this.refusal = sentence(error);
    }
  }

  private onKey({ key, isComposing }: KeyboardEvent): void {
    if (key === "Enter" && !isComposing && !this.store.readOnly) void this.apply();
  }

  private async apply(): Promise<void> {
    const amount = (await this.change(this.rows))?.amount ?? null;
    this.showsFault = true;
    if (amount === null || !this.isConnected) return;
    this.commit(amount);
    this.close();
  }

  private close(): void {
    this.store.set({ dialog: null });
  }
}
