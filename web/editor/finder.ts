import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { around } from "../canvas/focus";
import { isFlow } from "../document/amounts";
import { toggleTerminals } from "../document/edits";
import { count, nodeNames } from "../document/names";
import { only } from "../document/selection";
import { StoreElement } from "../ui/store-element";
import { controls } from "../ui/theme";
import type { Editor } from "./editor";

const mostShown = 8;

/** So that "zurich" finds Zürich. */
const folded = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

/** Finds nodes by name, to go to them or to make them terminals. */
@customElement("netrel-finder")
export class Finder extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        position: relative;
      }
      .row,
      li {
        display: flex;
        align-items: center;
        gap: 0.3em;
        white-space: nowrap;
      }
      input[type="search"] {
        width: 10em;
      }
      ul {
        position: absolute;
        z-index: 2;
        inset: calc(100% + 6px) 0 auto;
        margin: 0;
        padding: 0.3em 0.3em 0.3em 0.6em;
        border: 1px solid var(--line);
        border-radius: var(--radius);
        background: var(--surface);
      }
      :host(:not(:focus-within, :hover)) ul {
        display: none;
      }
      li button {
        display: block;
        flex: 1;
        overflow: hidden;
        text-align: start;
        text-overflow: ellipsis;
      }
      li.muted {
        padding-block: 0.3em;
        font-size: 0.9em;
        white-space: normal;
      }
    `,
  ];

  @property({ attribute: false }) editor!: Editor;
  @state() private typed = "";
  @query("input") private input!: HTMLInputElement;

  override focus(): void {
    this.input.focus();
  }

  private get marks(): boolean {
    return !this.store.readOnly && !isFlow(this.store.network);
  }

  /** Ids, best match first: the whole name, its start, any part of it. */
  private search(): string[] {
    const wanted = folded(this.typed);
    if (wanted === "") return [];
    const ranked: string[][] = [[], [], []];
    for (const [id, name] of nodeNames(this.store.network)) {
      const text = folded(name);
      const at = text.indexOf(wanted);
      if (text === wanted || folded(id) === wanted) ranked[0]?.push(id);
      else if (at >= 0) ranked[at === 0 ? 1 : 2]?.push(id);
    }
    return ranked.flat();
  }

  protected override render(): TemplateResult {
    const { store, marks } = this;
    const { nodes, terminals } = store.network;
    const set = (ids: readonly string[]) => store.edit((now) => ({ ...now, terminals: [...ids] }));
    return html`<div class="row">
        <input type="search" autocomplete="off" spellcheck="false" aria-label="Find a node" placeholder="Find a node"
          .value=${live(this.typed)} @input=${this.onInput} @keydown=${this.onKey}>
        ${
          marks
            ? html`<button class="quiet" aria-label="Make all nodes terminals" ?disabled=${terminals.length === nodes.length}
                @click=${() => set(nodes.map(({ id }) => id))}>All</button>
              <button class="quiet" ?disabled=${terminals.length === 0} @click=${() => set([])}>
                Clear ${terminals.length > 0 ? count(terminals.length, "terminal") : "terminals"}
              </button>`
            : nothing
        }
      </div>
      ${this.typed.trim() ? this.renderMatches() : nothing}`;
  }

  private renderMatches(): TemplateResult {
    const { network } = this.store;
    const [found, names] = [this.search(), nodeNames(network)];
    const box = (id: string) => html`<input type="checkbox" aria-label="${names.get(id)} is a terminal"
      .checked=${live(network.terminals.includes(id))} @change=${() => this.toggle(id)}>`;
    const more = found.length > mostShown ? `${(found.length - mostShown).toLocaleString("en")} more. ` : "";
    const enter = this.marks ? "Enter marks or unmarks the first." : "Enter goes to the first.";
    return html`<ul aria-label="Nodes found">
      ${found.slice(0, mostShown).map(
        (id) => html`<li>
          ${this.marks ? box(id) : nothing}
          <button class="quiet" title="Go to this node" @click=${() => this.goTo(id)}>${names.get(id)}</button>
        </li>`,
      )}
      <li class="muted"><span role="status">${found.length === 0 ? "No node has that name." : more + enter}</span></li>
    </ul>`;
  }

  private async toggle(id: string): Promise<void> {
    await this.store.edit((now) => toggleTerminals(now, new Set([id])));
    this.editor.visit({ part: "nodes", id });
  }

  private goTo(id: string): void {
    const { editor, store } = this;
    const { geometry } = editor.projection;
    const box = around(geometry, [geometry.topology.nodeIndex.get(id) ?? 0]);
    this.typed = "";
    this.focus();
    store.select(only({ part: "nodes", id }));
    if (box) editor.zoomTo(box);
  }

  private onInput(): void {
    this.typed = this.input.value;
  }

  private onKey(event: KeyboardEvent): void {
    const [first] = event.key === "Enter" && !event.isComposing ? this.search() : [];
    if (first !== undefined && this.marks) void this.toggle(first);
    else if (first !== undefined) this.goTo(first);
    else if (event.key !== "Escape") return;
    else if (this.typed === "") this.editor.focus();
    this.typed = "";
  }
}
