import { css, html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import type { Overlay } from "../document/overlay";
import { sentence } from "../document/sentence";
import type { Warning } from "../engine/protocol";
import { draft, unbroken, whole } from "../ui/numbers";
import { explained } from "../ui/term";
import { csvButton, type Table } from "./csv";
import { Panel, panelStyles } from "./panel";

/** A line of a list, which stands for something on the canvas. */
export interface Entry {
  /** Tells it from every other entry of the panel. */
  readonly key: string;
  readonly name: string;
  readonly value: string;
  readonly remark: string;
  /** A second line under the name. */
  readonly detail?: string;
  /** The length of its bar, from 0 to 1, and the theme's token for its colour. */
  readonly size: number;
  readonly color?: string | undefined;
  readonly doubted?: boolean;
  /** What the canvas shows while it is pointed at, over what the panel paints anyway. */
  readonly overlay: Overlay;
  /** A button beside it. `label` is a word, and `description` says what it is done to. */
  readonly action?: { readonly label: string; readonly description: string; run(): void } | undefined;
}

export const rankingStyles = [
  panelStyles,
  css`
    .settings {
      align-items: end;
      column-gap: 1em;
    }
    li {
      display: flex;
      align-items: center;
      gap: 0.5em;
      margin-inline: -0.5em;
    }
    .entry {
      display: grid;
      flex: 1;
      grid-template-columns: minmax(0, 1fr) auto minmax(4.4em, auto);
      align-items: baseline;
      gap: 0.15em 0.6em;
      min-width: 0;
      padding: 0.25em 0.5em 0.4em;
      font-weight: inherit;
      font-variant-numeric: tabular-nums;
      text-align: start;
    }
    .entry + button {
      flex: none;
      margin-inline-end: 0.5em;
    }
    .entry.doubted {
      grid-template-columns: minmax(0, 1fr) auto;
    }
    .entry svg {
      grid-column: 1 / -1;
      width: 100%;
      height: 4px;
      border-radius: 2px;
      background: var(--line);
    }
    .heading + .note {
      margin-bottom: 0.3em;
    }
  `,
];

const firstEntries = 6;

/** A panel that paints its findings on the canvas, and lists them. A line that is pointed at or pinned stands out. */
export abstract class RankingPanel extends Panel {
  static override styles = rankingStyles;

  @state() private lengths: Readonly<Record<string, number>> = {};
  @state() private pinned: Entry | null = null;

  /** What the canvas was last painted from. */
  #shown: readonly unknown[] = [];
  /** Set when the user has cleared the canvas, which a passing pointer must not undo. */
  #cleared = false;
  /** Whether the last painting had a base overlay. */
  #based = false;

  /** What the canvas shows while no line is pointed at. */
  protected abstract baseOverlay(): Overlay | null;

  /** All that `baseOverlay` depends on, compared by identity. The canvas is painted anew when any changes. */
  protected abstract paintedFrom(): readonly unknown[];

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#shown = [];
  }

  protected override willUpdate(): void {
    if (this.store.overlay === null) this.pinned = null;
  }

  protected override updated(): void {
    if (!this.isConnected) return;
    const from = [this.store.revision, ...this.paintedFrom()];
    if (from.some((input, i) => input !== this.#shown[i])) {
      this.#shown = from;
      this.pinned = null;
      this.repaint();
    } else if (this.#based && !this.painting) {
      this.#cleared = true;
    }
  }

  /** Paints the canvas afresh, even if the user has cleared it. */
  protected repaint(): void {
    this.#cleared = false;
    this.#point(this.pinned);
  }

  #pin(entry: Entry | null): void {
    this.pinned = entry;
    this.#point(entry);
  }

  #point(entry: Entry | null): void {
    const [base, lacking] = draft(() => (this.#cleared ? null : this.baseOverlay()));
    if (lacking) {
      this.#based = false;
      void lacking.then(() => this.isConnected && this.#point(this.pinned));
      return;
    }
    this.#based = base !== null;
    this.paint(entry ? { ...base, ...entry.overlay } : base);
  }

  protected renderWarnings(warnings: readonly Warning[]): TemplateResult[] {
    return warnings.map(({ message }) => html`<p class="doubt">${unbroken(sentence(message))}</p>`);
  }

  protected renderSection(title: string, note: string, table: () => Table, content: unknown): TemplateResult {
    return html`<section aria-label=${title}>
      <div class="row heading"><h2>${title}</h2>${csvButton(this.store.engine, title, table)}</div>
      <p class="note">${explained(note)}</p>
      ${content}
    </section>`;
  }

  protected renderList<Item>(key: string, items: readonly Item[], describe: (item: Item) => Entry): TemplateResult {
    const length = this.lengths[key] ?? firstEntries;
    const more = () => {
      this.lengths = { ...this.lengths, [key]: 5 * length };
    };
    return html`<ol>
        ${items.slice(0, length).map((item) => this.#renderEntry(describe(item)))}
      </ol>
      ${items.length > length ? html`<button class="quiet small" @click=${more}>Show more (${whole(items.length)} in all)</button>` : nothing}`;
  }

  #renderEntry(entry: Entry): TemplateResult {
    const { action, doubted } = entry;
    const pinned = this.pinned?.key === entry.key;
    const enter = () => this.#point(entry);
    const leave = () => this.#point(this.pinned);
    return html`<li>
      <button
        class="quiet entry ${doubted ? "doubted" : ""}"
        aria-pressed=${pinned}
        @pointerenter=${enter}
        @focus=${enter}
        @pointerleave=${leave}
        @blur=${leave}
        @click=${() => this.#pin(pinned ? null : entry)}
      >
        <span>${entry.name}${entry.detail ? html`<br><span class="note">${entry.detail}</span>` : nothing}</span>
        <span class="number ${doubted ? "doubt" : "note"}">${doubted ? "⚠ not trusted" : entry.remark}</span>
        <span class=${doubted ? "note" : "number"}>${entry.value}</span>
        <svg aria-hidden="true"><rect height="100%" width="${(100 * entry.size).toFixed(1)}%" fill="var(--${entry.color ?? "series-2"})"></rect></svg>
      </button>
      ${action ? html`<button class="small" aria-label=${action.description} @click=${action.run}>${action.label}</button>` : nothing}
    </li>`;
  }
}
