import { css, html, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { describeSize, networkName } from "../../document/names";
import { openFile, openText } from "../../store/files";
import type { SavedDrawing } from "../../store/storage";
import { icon, iconButton } from "../../ui/icons";
import { StoreElement } from "../../ui/store-element";
import { dialogStyles } from "./styles";

/** A file, pasted text, or an earlier drawing. */
@customElement("netrel-open")
export class OpenDialog extends StoreElement {
  static override styles = [
    dialogStyles,
    css`
      textarea {
        display: block;
        width: 100%;
        margin-bottom: 0.5em;
        font-family: ui-monospace, monospace;
        resize: vertical;
      }
      .formats {
        margin-top: 0.6em;
      }
      li > button:not(.choice) {
        flex: none;
      }
    `,
  ];

  @query("input") private chooser!: HTMLInputElement;
  @state() private text = "";
  /** The drawing whose deletion awaits a second click, since it cannot be undone. */
  @state() private confirming = "";

  protected override render(): TemplateResult {
    const { store } = this;
    const earlier = store.storage
      .list()
      .filter(({ id, network }) => id !== store.drawingId && network.nodes.length > 0);
    return html`
      <button class="primary" @click=${() => this.chooser.click()}>${icon("open")} Choose a file</button>
      <input type="file" hidden @change=${this.onChosen}>
      <p class="formats muted">
        Or drop one on the drawing: an edge list, CSV, a matrix, GraphML, GML, DOT, JSON, SNDlib, Pajek or RelNet.
        It stays on your device.
      </p>
      <h3 id="paste">Paste text or spreadsheet cells</h3>
      <textarea rows="3" aria-labelledby="paste" spellcheck="false" placeholder=${"from,to,q\nA,B,0.01\nB,C,0.002"}
        @input=${this.onInput}></textarea>
      <button ?disabled=${this.text.trim() === ""} @click=${() => openText(store, this.text)}>Open the text</button>
      <h3>Earlier drawings</h3>
      ${
        earlier.length > 0
          ? html`<ul>${earlier.map((saved) => this.renderSaved(saved))}</ul>`
          : html`<p class="muted">When you open another network, the present one is kept here.</p>`
      }
    `;
  }

  private renderSaved(saved: SavedDrawing): TemplateResult {
    const { store } = this;
    const { id, network, time, edited } = saved;
    const when = new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const reopen = () => {
      store.reopen(saved);
      store.set({ dialog: null });
    };
    const remove = () => {
      if (this.confirming === id) store.storage.remove(id);
      this.confirming = this.confirming === id ? "" : id;
    };
    return html`<li class="row">
      <button class="choice quiet" @click=${reopen}>
        <strong>${networkName(network)}</strong>
        <span class="muted">${describeSize(network)} · ${edited ? "edited" : "opened"} ${when}</span>
      </button>
      ${
        this.confirming === id
          ? html`<button class="error" @click=${remove}>Delete for good</button>`
          : iconButton("trash", `Delete ${networkName(network)}`, remove)
      }
    </li>`;
  }

  protected override updated(): void {
    this.renderRoot.querySelector<HTMLElement>("button.error")?.focus();
  }

  private onInput({ target }: { target: HTMLTextAreaElement }): void {
    this.text = target.value;
    this.confirming = "";
  }

  private onChosen(): void {
    const file = this.chooser.files?.[0];
    if (file) void openFile(this.store, file);
  }
}
