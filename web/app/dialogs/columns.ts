import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { readPalette } from "../../canvas/palette";
import { thumbnail } from "../../canvas/picture";
import { toDrawing } from "../../document/edits";
import { count, describeSize } from "../../document/names";
import { sentence } from "../../document/sentence";
import type { Imported, Mapping } from "../../engine/protocol";
import { encodeFile } from "../../engine/read";
import { type Attempt, accept, hasDirections, type ReadOptions, type Source } from "../../store/files";
import { checkbox, menu } from "../../ui/fields";
import { StoreElement } from "../../ui/store-element";
import { columnTable, columnTableStyles } from "./column-table";
import { type Assignment, parseEntry, roleName, withAssignment } from "./roles";
import { dialogStyles } from "./styles";

type TableOptions = NonNullable<ReadOptions["tables"]>;
type SecondPart = "nodes" | "groups";

const mostLinksSketched = 5000;
const sheetOptions = { nodes: "node_sheet", groups: "group_sheet" } as const;

/** The roles of a table's columns, beside the network that they give. */
@customElement("netrel-columns")
export class Columns extends StoreElement {
  static override styles = [
    dialogStyles,
    columnTableStyles,
    css`
      .parts {
        display: flex;
        flex-wrap: wrap;
        gap: 1em 1.5em;
      }
      .tables {
        flex: 3 1 30em;
        min-width: 0;
      }
      .result {
        flex: 1 1 16em;
        min-width: 0;
      }
      h3 .muted {
        font-weight: 400;
      }
      .sketch svg {
        display: block;
        width: 100%;
        height: auto;
        max-height: 12em;
        margin-bottom: 0.4em;
        border-radius: var(--radius);
        background: var(--bg);
      }
      .doubt {
        margin-bottom: 1em;
        padding: 0.5em 0.8em;
        border-inline-start: 3px solid var(--warning);
        background: var(--bg);
      }
      .doubt button {
        height: auto;
        margin-top: 0.4em;
        white-space: normal;
        text-align: start;
      }
      .more {
        flex-wrap: wrap;
        align-items: end;
        gap: 0.6em 1em;
        margin-top: 0.9em;
      }
      ul {
        margin-top: 0.4em;
        padding-inline-start: 1.2em;
        font-size: 0.92em;
        list-style: disc;
      }
      .buttons {
        position: sticky;
        bottom: -1.3em;
        justify-content: end;
        margin-bottom: -1.3em;
        padding-block: 0.8em;
        background: var(--surface);
      }
    `,
  ];

  @property({ attribute: false }) source!: Source;
  @property({ attribute: false }) first!: Attempt;
  @state() private options: ReadOptions = {};
  /** Go's last answer. While it reads the file again, that is out of date. */
  @state() private attempt: Attempt = {};
  @state() private reading = false;
  /** The last tables that Go showed, which stay when a choice keeps it from showing any. */
  private mapping: Mapping | undefined;
  private sketch: SVGSVGElement | undefined;
  private sketched: Imported | undefined;

  protected override willUpdate(): void {
    if (!this.hasUpdated) [this.options, this.attempt] = [this.source.options, this.first];
    this.mapping = this.attempt.mapping ?? this.mapping;
  }

  /** In a wide table, the column in question may be out of sight. The dialog opens a moment after it is drawn. */
  protected override firstUpdated(): void {
    const { column } = parseEntry(this.mapping?.suggested?.at(-1) ?? "");
    const heading = [...this.renderRoot.querySelectorAll("th")].find(({ title }) => title === column);
    requestAnimationFrame(() => heading?.scrollIntoView({ block: "nearest", inline: "center" }));
  }

  protected override updated(): void {
    const { imported } = this.attempt;
    if (imported === this.sketched) return;
    this.sketched = imported;
    const fits = imported && imported.network.links.length <= mostLinksSketched;
    this.sketch = fits ? thumbnail(toDrawing(imported.network), readPalette(this.renderRoot)) : undefined;
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const { store, source, options } = this;
    const { imported } = this.attempt;
    const given = (options.tables?.map ?? []).map(parseEntry);
    return html`${this.renderQuestion()}
      <div class="parts">
        <div class="tables">
          ${this.mapping?.tables.map((table) => columnTable(table, given, (added) => this.assign(added)))}
          <div class="row more">${this.renderChoices()}</div>
          <div class="row more">${this.renderSheets()}${this.renderSecond("nodes")}${this.renderSecond("groups")}</div>
        </div>
        <div class="result" aria-busy=${this.reading}>${imported ? this.renderResult(imported) : html`<p class="muted">No network yet.</p>`}</div>
      </div>
      <div class="row buttons">
        <button @click=${() => store.set({ dialog: null })}>Cancel</button>
        <button class="primary" ?disabled=${!imported || this.reading}
          @click=${() => imported && accept(store, { ...source, options, imported })}>Open</button>
      </div>`;
  }

  private renderQuestion(): TemplateResult | typeof nothing {
    const { error, mapping } = this.attempt;
    const question = error ?? mapping?.doubt;
    if (!question) return nothing;
    const suggested = (mapping?.suggested ?? []).map(parseEntry);
    const complete = suggested.length > 0 && suggested.every(({ column }) => column !== "COLUMN");
    const phrase = ({ column, role, unit }: Assignment) =>
      role === "ignore" ? `Leave out “${column}”` : `Read “${column}” as ${roleName(role)}${unit && ` (${unit})`}`;
    return html`<div class="doubt">
      <p role="alert" class=${mapping?.doubt ? "" : "error"}>${sentence(question)}</p>
      ${complete ? html`<button @click=${() => this.assign(...suggested)}>${suggested.map(phrase).join(" · ")}</button>` : nothing}
    </div>`;
  }

  private renderResult({ network, notices }: Imported): TemplateResult {
    const groups = network.groups?.length ? `, ${count(network.groups.length, "group")}` : "";
    // The menus and the question show these already.
    const isShown = (code: string, message: string) =>
      code === "mapping" || this.attempt.mapping?.doubt?.includes(message.replace(/^Not used: (.*)\.$/s, "$1"));
    return html`<div class="sketch" aria-hidden="true">${this.sketch}</div>
      <p role="status"><strong>${describeSize(toDrawing(network))}${groups}</strong></p>
      <ul class="muted">${notices.map(({ code, message }) => (isShown(code, message) ? nothing : html`<li>${sentence(message)}</li>`))}</ul>`;
  }

  private renderChoices(): TemplateResult {
    const { options } = this;
    const { imported } = this.attempt;
    const groupQ = options.tables?.group_q;
    const lacksQ = imported?.network.groups?.some(({ q }) => q === undefined);
    return html`${
      lacksQ || groupQ !== undefined
        ? html`<label class="field"><span>Failure probability of each group</span>
            <input placeholder="e.g. 0.001" .value=${String(groupQ ?? "")} @change=${this.onGroupQ}></label>`
        : nothing
    }${
      imported && hasDirections({ imported, options })
        ? checkbox("Links work only in the file’s direction", options.directed ?? false, (directed) =>
            this.reread({ directed }),
          )
        : nothing
    }`;
  }

  private renderSheets(): TemplateResult | typeof nothing {
    const sheets = this.mapping?.sheets ?? [];
    if (sheets.length < 2) return nothing;
    const current = this.sheetsOf("links").join(",");
    const choices = [...new Set([current, ...sheets])].map((name) => ({ value: name, label: name }));
    // Another sheet has other columns.
    const tables = { ...this.options.tables, map: this.entriesWithout("links") };
    return menu("Sheet of links", choices, current, (sheet) => this.reread({ sheet, tables }));
  }

  /** A table of nodes or groups is another sheet of the workbook, or a file of its own. */
  private renderSecond(part: SecondPart): TemplateResult {
    const hasFile = this.options.tables?.[part] !== undefined;
    const map = this.entriesWithout(part);
    const sheets = (this.mapping?.sheets ?? []).filter((name) => !this.sheetsOf("links").includes(name));
    const choices = [{ value: "none", label: "None" }, ...sheets.map((name) => ({ value: name, label: name }))];
    const chosen = this.options[sheetOptions[part]] ?? this.sheetsOf(part)[0] ?? "none";
    const choose = (name: string) =>
      this.reread({ [sheetOptions[part]]: name, tables: { ...this.options.tables, map } });
    const add = async ({ target }: { target: HTMLInputElement }) => {
      const file = target.files?.[0];
      target.value = "";
      if (file) this.changeTables({ [part]: await encodeFile(file), map });
    };
    const pick = () => this.renderRoot.querySelector<HTMLInputElement>(`input[name=${part}]`)?.click();
    if (hasFile)
      return html`<button @click=${() => this.changeTables({ [part]: undefined, map })}>Remove the table of ${part}</button>`;
    if (sheets.length > 0) return menu(`Sheet of ${part}`, choices, chosen, choose);
    return html`<button @click=${pick}>Add a table of ${part}…</button><input type="file" name=${part} hidden @change=${add}>`;
  }

  private sheetsOf(part: Assignment["part"]): string[] {
    return (this.mapping?.tables ?? []).flatMap(({ of, sheet }) => (of === part && sheet ? [sheet] : []));
  }

  private entriesWithout(part: Assignment["part"]): string[] {
    return (this.options.tables?.map ?? []).filter((entry) => parseEntry(entry).part !== part);
  }

  private async onGroupQ({ target }: { target: HTMLInputElement }): Promise<void> {
    const text = target.value.trim();
    this.reading = true;
    try {
      const q = text ? await this.store.engine.call("parseProbability", { text }) : undefined;
      target.setCustomValidity("");
      this.changeTables({ group_q: q });
    } catch (error) {
      this.reading = false;
      target.setCustomValidity(sentence(error));
      target.reportValidity();
    }
  }

  private assign(...added: Assignment[]): void {
    this.changeTables({ map: added.reduce(withAssignment, [...(this.options.tables?.map ?? [])]) });
  }

  private changeTables(change: TableOptions): void {
    void this.reread({ tables: { ...this.options.tables, ...change } });
  }

  private async reread(change: ReadOptions): Promise<void> {
    const options = { ...this.options, ...change };
    const { base64, name } = this.source;
    this.options = options;
    this.reading = true;
    const attempt = await this.store.engine
      .call("tryRead", { base64, name, options })
      .catch((error): Attempt => ({ error: sentence(error) }));
    if (this.options !== options) return;
    this.attempt = attempt;
    this.reading = false;
  }
}
