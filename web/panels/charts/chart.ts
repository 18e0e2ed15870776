import type { PlotOptions } from "@observablehq/plot";
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Engine } from "../../engine/protocol";
import { download, svgToBlob, svgToPng } from "../../store/download";
import { iconButton } from "../../ui/icons";
import { worded } from "../../ui/numbers";
import { csvButton, fileName, type Table } from "../csv";
import { panelStyles } from "../panel";
import { loadPlot, Plot } from "./plot";
import { standalone } from "./standalone";

export interface Figure {
  readonly title: string;
  /** What it shows, for those who cannot see it. */
  readonly description: string;
  plot(width: number): PlotOptions;
  table(): Table;
}

/** Charts are laid out for text of this size, and scaled with the page's own text as on a projector. */
const layoutFontSize = 11;
const chartToPageText = 0.8;
const exportWidth = 640;
/** An enlarged chart is laid out this wide at most, and scaled up to the screen. */
const enlargedWidth = 520;

/** A chart that fills its width, or on request the screen, and saves itself as SVG, PNG or CSV. */
@customElement("netrel-chart")
export class Chart extends LitElement {
  static override styles = [
    panelStyles,
    css`
      :host {
        margin: 0.8em 0 0.4em;
      }
      .row {
        flex-wrap: nowrap;
        gap: 0;
        margin: 0;
      }
      .row button {
        flex: none;
      }
      .plot {
        color: var(--text);
      }
      dialog {
        width: min(96vw, 170vh);
        max-width: none;
        padding: 0.8em 1.2em;
        border: 1px solid var(--line);
        border-radius: var(--radius);
        background: var(--surface);
        color: var(--text);
      }
      dialog::backdrop {
        background: rgb(0 0 0 / 0.45);
      }
      dialog .plot svg {
        max-height: 80vh;
      }
      .plot svg {
        display: block;
        width: 100%;
        height: auto;
        overflow: visible;
        font-family: inherit;
      }
    `,
  ];

  @property({ attribute: false }) engine!: Engine;
  @property({ attribute: false }) figure!: () => Figure;
  @state() private enlarged = false;
  @query(".plot") private frame!: HTMLElement;
  @query("dialog") private dialog!: HTMLDialogElement;

  #width = 0;
  #request = 0;
  readonly #resizes = new ResizeObserver(() => this.clientWidth !== this.#width && this.#schedule());

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.enlarged = false;
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (this.enlarged && !this.dialog.open) this.dialog.showModal();
    if (changed.has("figure") || this.enlarged) void this.#schedule();
  }

  protected override render(): TemplateResult {
    const { title } = this.figure();
    return html`<div class="row">
        <h2>${title}</h2>
        ${(["svg", "png"] as const).map((format) => {
          const name = format.toUpperCase();
          const save = () => this.#save(format);
          return html`<button class="quiet small" aria-label="Save “${title}” as ${name}" @click=${save}>${name}</button>`;
        })}
        ${csvButton(this.engine, title, () => this.figure().table())}
        ${iconButton("expand", `Enlarge “${title}”`, () => this.#enlarge(true))}
      </div>
      <div class="plot"></div>
      ${this.enlarged ? this.#renderEnlarged(title) : nothing}`;
  }

  #enlarge(enlarged: boolean): void {
    this.enlarged = enlarged;
  }

  #renderEnlarged(title: string): TemplateResult {
    const close = () => this.dialog.close();
    // The app would take Escape for itself.
    const keep = (event: Event) => event.stopPropagation();
    return html`<dialog aria-label=${title} @close=${() => this.#enlarge(false)} @keydown=${keep}
      @pointerdown=${({ target }: Event) => target === this.dialog && close()}>
      <div class="row"><h2>${title}</h2>${iconButton("close", "Close", close)}</div>
      <div class="plot"></div>
    </dialog>`;
  }

  /** Progress can arrive faster than frames. */
  async #schedule(): Promise<void> {
    try {
      await loadPlot();
    } catch {
      this.frame.textContent = "Charts could not be loaded. Check the connection and reload the page.";
      return;
    }
    cancelAnimationFrame(this.#request);
    this.#request = requestAnimationFrame(async () => {
      this.#width = this.clientWidth;
      if (this.#width === 0) return;
      const zoom = (chartToPageText * Number.parseFloat(getComputedStyle(this).fontSize)) / layoutFontSize;
      this.frame.replaceChildren(await worded(() => this.#draw(Math.round(this.#width / zoom))));
      const large = this.renderRoot.querySelector("dialog .plot");
      large?.replaceChildren(
        await worded(() => this.#draw(Math.min(enlargedWidth, Math.round(large.clientWidth / zoom)))),
      );
    });
  }

  #draw(width: number): SVGSVGElement {
    const { plot, description } = this.figure();
    const svg = Plot.plot({ width, ...plot(width) }) as SVGSVGElement;
    // A strict Content-Security-Policy reports Plot's style sheet, but only once it is in the document.
    svg.querySelector("style")?.remove();
    // Plot labels its layers, which have no role and so may have no label.
    for (const layer of svg.querySelectorAll("[aria-label]")) layer.removeAttribute("aria-label");
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", description);
    svg.setAttribute("font-size", String(layoutFontSize));
    return svg;
  }

  async #save(format: "svg" | "png"): Promise<void> {
    await loadPlot();
    const { title } = this.figure();
    const svg = standalone(await worded(() => this.#draw(exportWidth)), title, this.frame);
    download(fileName(title, format), format === "svg" ? svgToBlob(svg) : await svgToPng(svg));
  }
}

/** Draws the figure anew only when one of the inputs has changed. */
export function chart(engine: Engine, inputs: readonly unknown[], figure: () => Figure): TemplateResult {
  return html`<netrel-chart .engine=${engine} .figure=${guard([...inputs], () => figure)}></netrel-chart>`;
}
