import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { readPalette } from "../../canvas/palette";
import { thumbnail } from "../../canvas/picture";
import { toDrawing } from "../../document/edits";
import { sentence } from "../../document/sentence";
import type { Example } from "../../engine/protocol";
import { StoreElement } from "../../ui/store-element";
import { dialogStyles } from "./styles";

/** The examples, each with a picture, a line on what it shows and its size. */
@customElement("netrel-gallery")
export class Gallery extends StoreElement {
  static override styles = [
    dialogStyles,
    css`
      ul {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(14em, 1fr));
        gap: 0.8em;
      }
      li {
        display: flex;
        flex-direction: column;
        border: 1px solid var(--line);
        border-radius: var(--radius);
      }
      .choice {
        display: flex;
        flex: 1;
        flex-direction: column;
        align-items: stretch;
        justify-content: start;
        gap: 0.1em;
        padding: 0.5em 0.7em;
      }
      .picture {
        display: block;
        margin: -0.15em -0.35em 0.4em;
        border-radius: calc(var(--radius) - 3px);
        background: var(--bg);
      }
      .picture,
      .picture svg {
        height: 7.5em;
        min-width: 100%;
      }
      label,
      li .error {
        margin: 0 0.8em 0.7em;
        font-size: 0.92em;
      }
      input {
        width: 5.5em;
      }
    `,
  ];

  @state() private examples: readonly Example[] = [];
  @state() private failure: { readonly name: string; readonly reason: string } | null = null;
  /** The example that Go is building, which takes seconds at the largest sizes. */
  @state() private opening: { readonly name: string } | null = null;
  private readonly pictures = new Map<string, SVGSVGElement>();
  private readonly sizes = new Map<string, number>();

  protected override async firstUpdated(): Promise<void> {
    const { engine } = this.store;
    const palette = readPalette(this.renderRoot);
    try {
      this.examples = await engine.call("examples", null);
      for (const { name } of this.examples) {
        this.pictures.set(name, thumbnail(toDrawing(await engine.call("example", { name })), palette));
        this.requestUpdate();
      }
    } catch (error) {
      this.failure = { name: "", reason: sentence(error) };
    }
  }

  protected override render(): TemplateResult {
    return html`${this.renderFailure("")}
      <ul>${this.examples.map((example) => this.renderExample(example))}</ul>`;
  }

  private renderExample(example: Example): TemplateResult {
    const { name, title, summary, size } = example;
    const resize = ({ target }: { target: HTMLInputElement }) => this.sizes.set(name, target.valueAsNumber);
    return html`<li>
      <button class="choice quiet" @click=${() => this.open(example)}>
        <span class="picture" aria-hidden="true">${this.pictures.get(name)}</span>
        <strong>${title}${this.opening?.name === name ? ": opening…" : ""}</strong> <span class="muted">${summary}</span>
      </button>
      ${
        size
          ? html`<label class="row">
              <input type="number" min=${size.min} max=${size.max} value=${size.default}
                aria-label="${title}: ${size.meaning}" @input=${resize}
                @keydown=${({ key }: KeyboardEvent) => key === "Enter" && this.open(example)}>
              ${size.meaning}
            </label>`
          : nothing
      }
      ${this.renderFailure(name)}
    </li>`;
  }

  private renderFailure(name: string): TemplateResult | typeof nothing {
    return this.failure?.name === name ? html`<p class="error" role="alert">${this.failure.reason}</p>` : nothing;
  }

  private async open({ name, size: range }: Example): Promise<void> {
    const { store } = this;
    const size = this.sizes.get(name);
    const request = { name, size };
    this.opening = request;
    try {
      if (size !== undefined && !(Number.isInteger(size) && size > 0)) {
        throw new Error(`Type a whole number from ${range?.min} to ${range?.max}.`);
      }
      const network = await store.engine.call("example", request);
      if (!this.isConnected || this.opening !== request) return;
      await store.open(network);
      store.set({ dialog: null });
    } catch (error) {
      if (this.opening === request) this.opening = null;
      this.failure = { name, reason: sentence(error) };
    }
  }
}
