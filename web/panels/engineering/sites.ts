import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { Drawing } from "../../document/edits";
import { nameOfNode } from "../../document/names";
import type { Overlay } from "../../document/overlay";
import type { Reply } from "../../engine/protocol";
import { type Entry, RankingPanel } from "../ranking";
import { answerCells, answerHeader, Grades, inWords, standing, studyOptions, wordAnswer } from "./answers";
import { briefOf, sourceNames, sourcesOf } from "./brief";
import { StudyComputation } from "./study";

interface Found extends Reply<"sites"> {
  readonly network: Drawing;
  readonly grades: Grades;
  /** The position of each node. */
  readonly places: ReadonlyMap<string, number>;
}

/** A menu of more nodes than this is no help. They are then picked in the drawing. */
const longestMenu = 1000;

/** How well each node is served by some sources, as colours on the network and as a list, the worst first. */
@customElement("netrel-sites-panel")
export class SitesPanel extends RankingPanel {
  readonly #sites = new StudyComputation<Found>(
    this,
    () => [this.store.revision, this.store.options.seed, JSON.stringify(sourcesOf(this.store))],
    async (options) => {
      const { store } = this;
      const network = store.effective;
      const request = { network, from: sourcesOf(store), options: studyOptions(store) };
      const found = await store.engine.call("sites", request, options);
      const places = new Map(network.nodes.map(({ id }, i) => [id, i]));
      return { ...found, network, grades: new Grades(found.sites), places };
    },
  );

  protected paintedFrom(): readonly unknown[] {
    return [this.#sites.current];
  }

  protected baseOverlay(): Overlay | null {
    const found = this.#sites.current;
    if (!found) return null;
    const { network, sites, from, grades, places } = found;
    const ofNode = new Map<number, number>();
    for (const site of sites) {
      const grade = grades.of(site);
      if (grade !== undefined) ofNode.set(places.get(site.id) ?? -1, grade);
    }
    const highlight = from.map((id) => network.links.length + (places.get(id) ?? 0));
    const caption = `Served from ${sourceNames(this.store)}`;
    return { caption, highlight, grades: { ofNode, labels: grades.labels } };
  }

  protected override render(): TemplateResult {
    const found = this.#sites.value;
    return html`${this.#renderSources()} ${this.#sites.renderProgress(found ? standing(found.sites) : "")}
    ${found ? html`<div ?inert=${this.#sites.stale}>${this.#renderSites(found)}</div>` : nothing}`;
  }

  #renderSources(): TemplateResult {
    const { store } = this;
    const { network, selection } = store;
    const sources = sourcesOf(store);
    const choose = (ids: readonly string[]) => {
      briefOf(store).sources = ids;
      this.requestUpdate();
    };
    const others = network.nodes.length > longestMenu ? [] : network.nodes.filter(({ id }) => !sources.includes(id));
    const menu = (label: string, first: string, pick: (id: string) => readonly string[]) =>
      html`<label class="field"><span>${label}</span>
        <select .value=${live("")} @change=${({ target }: { target: HTMLSelectElement }) => choose(pick(target.value))}>
          <option value="">${first}</option>
          ${others
            .map((node) => ({ id: node.id, name: nameOfNode(network, node.id) }))
            .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
            .map(({ id, name }) => html`<option value=${id}>${name}</option>`)}
        </select>
      </label>`;
    return html`<div class="row settings">
      ${menu("Served from", sourceNames(store), (id) => [id])} ${menu("Or from", "Add a source…", (id) => [...sources, id])}
      ${
        selection.nodes.size > 0 || others.length === 0
          ? html`<button class="small" ?disabled=${selection.nodes.size === 0} @click=${() => choose([...selection.nodes])}>Serve from the selected nodes</button>`
          : nothing
      }
    </div>`;
  }

  #renderSites(found: Found): TemplateResult {
    const { sites, grades, places, warnings } = found;
    // A new label or notation leaves the figures standing.
    const { network } = this.#sites.stale ? found : this.store;
    const nameOf = (id: string) => nameOfNode(network, id);
    const entry = (site: Found["sites"][number]): Entry => ({
      key: site.id,
      name: nameOf(site.id),
      ...wordAnswer(network, site),
      size: site.unreliability / (sites[0]?.unreliability || 1),
      color: grades.token(site),
      overlay: {
        caption: `${nameOf(site.id)}: ${inWords(network, site)}`,
        highlight: [network.links.length + (places.get(site.id) ?? 0)],
      },
    });
    const table = () => [
      ["id", "name", ...answerHeader],
      ...sites.map((site) => [site.id, nameOf(site.id), ...answerCells(site)]),
    ];
    const note = `A site is cut off when it is down, or no working route joins it to ${found.from.length > 1 ? "any" : "the"} source.`;
    return html`${this.renderWarnings(warnings)}${this.renderSection("Worst sites", note, table, this.renderList("sites", sites, entry))}`;
  }
}
