import { html, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { withHeading } from "../../canvas/heading";
import { readPalette } from "../../canvas/palette";
import { picture } from "../../canvas/picture";
import { failure } from "../../document/criterion";
import { networkName } from "../../document/names";
import { offlinePage } from "../../share/offline-page";
import { setupOf } from "../../share/setup";
import { svgToBlob, svgToPng } from "../../store/download";
import { saveAs, saveNetwork } from "../../store/files";
import type { Store } from "../../store/store";
import { StoreElement } from "../../ui/store-element";
import { dialogStyles } from "./styles";

const formats: readonly [format: string, title: string, use: string][] = [
  ["json", "Network file (JSON)", "Keeps everything, for this page and the command line"],
  ["csv", "CSV", "One link a row, for a spreadsheet"],
  ["graphml", "GraphML", "For yEd, Gephi and NetworkX"],
  ["gml", "GML", "For igraph and Cytoscape"],
  ["dot", "DOT", "For Graphviz"],
];

/** The name and, if there is one to show, the answer with its verdict. */
function heading({ network, answer, exercise }: Store): string[] {
  const { result, status } = answer;
  if (!result || status !== "done" || exercise?.hidden) return [networkName(network)];
  const standing = [result.words.margin, !result.trusted && "not trusted"].filter(Boolean).join(", ");
  const shared = network.q !== undefined && !network.cable && network.links.every(({ q }) => q === undefined);
  return [
    networkName(network),
    `Probability that ${failure(network)}${shared ? `, with q = ${network.q}` : ""}`,
    `${result.words.value} (${standing})`,
  ];
}

/** The network as a file or as a picture. */
@customElement("netrel-save")
export class SaveDialog extends StoreElement {
  static override styles = dialogStyles;

  @state() private headed = false;

  protected override render(): TemplateResult {
    const { store } = this;
    const palette = readPalette(this.renderRoot);
    const svg = async () => {
      const drawn = await picture(store, palette);
      return this.headed ? withHeading(drawn, heading(store), palette) : drawn;
    };
    const toggle = () => {
      this.headed = !this.headed;
    };
    const page = () => saveAs(store, "html", () => offlinePage(setupOf(store)));
    return html`
      <h3>The network</h3>
      <ul>${formats.map(([format, title, use]) => this.renderChoice(title, use, () => saveNetwork(store, format)))}</ul>
      <h3>The network with netrel itself</h3>
      <ul>
        ${this.renderChoice("Save as offline page", "One HTML file with your settings, for talks and exams", page)}
      </ul>
      <h3>A picture of it</h3>
      <label class="row"><input type="checkbox" .checked=${this.headed} @change=${toggle}>With its name and answer</label>
      <ul>
        ${this.renderChoice("SVG", "Sharp at any size, for papers", () => saveAs(store, "svg", () => svg().then(svgToBlob)))}
        ${this.renderChoice("PNG", "For slides and the web", () => saveAs(store, "png", () => svg().then(svgToPng)))}
      </ul>
    `;
  }

  private renderChoice(title: string, use: string, save: () => Promise<void>): TemplateResult {
    const choose = () => {
      void save();
      this.store.set({ dialog: null });
    };
    return html`<li>
      <button class="choice quiet" @click=${choose}><strong>${title}</strong> <span class="muted">${use}</span></button>
    </li>`;
  }
}
