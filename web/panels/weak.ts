import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { inAvailability } from "../document/cable";
import { capitalised, fullName, listNames, shortName } from "../document/element-names";
import type { Overlay } from "../document/overlay";
import type { Cut, ElementIndex, Importance, Network, WeakPoints } from "../engine/protocol";
import { checkbox, menu } from "../ui/fields";
import { figure, percent } from "../ui/numbers";
import { Computation } from "./computation";
import { amount } from "./engineering/answers";
import { type Entry, RankingPanel } from "./ranking";

const measures = {
  criticality: {
    label: "Criticality",
    meaning: "The share of the unreliability that would go if it never failed.",
    write: (value: number) => percent(value),
  },
  birnbaum: {
    label: "Birnbaum importance",
    meaning: "The unreliability with it failed, less the unreliability with it working.",
    write: (value: number) => figure(value),
  },
};

type Measure = keyof typeof measures;

interface Report extends WeakPoints {
  readonly network: Network;
}

/** With a cut that is certain, or none that counts, every element has a share of nothing. */
function ranks({ unreliability, links, nodes, groups }: WeakPoints): boolean {
  const matters = ({ criticality }: Importance) => criticality > 0;
  return unreliability > 0 && [links, nodes, groups].some((elements) => elements.some(matters));
}

function standing(report: WeakPoints): string {
  if (ranks(report)) {
    if (!report.trusted) return "These estimates are not to be trusted.";
    const kinds = { exact: "exact", bounds: "between proven bounds", estimate: "estimates, with 95% intervals" };
    return `These figures are ${kinds[report.kind]}.`;
  }
  if (report.unreliability === 1)
    return "Nothing to rank: the network fails for certain, whichever one element is repaired.";
  if (report.unreliability > 0) return "Nothing to rank: no single element was found to change the answer.";
  return report.kind === "exact"
    ? "Nothing to rank: the unreliability is 0, or too small to compute."
    : "Nothing to rank: no sample showed a failure.";
}

/** Where the risk lies: a heat map, a ranking, the likeliest cuts and the single points of failure. */
@customElement("netrel-weak-panel")
export class WeakPanel extends RankingPanel {
  @state() private measure: Measure = "criticality";

  #heatWanted = true;
  #ranked: { report: Report; measure: Measure; elements: Importance[]; heat: Map<ElementIndex, number> } | null = null;

  readonly #report = new Computation<Report>(this, {
    inputs: () => [this.store.revision, this.store.options.seed],
    compute: async (signal) => {
      const { engine, effective: network } = this.store;
      const { seed } = this.store.options;
      const options = seed === undefined ? {} : { seed };
      return { ...(await engine.call("importance", { network, options }, { signal })), network };
    },
  });

  protected paintedFrom(): readonly unknown[] {
    const report = this.#report.current;
    return [report && this.#rank(report)];
  }

  protected baseOverlay(): Overlay | null {
    const report = this.#report.current;
    const caption = `${measures[this.measure].label}: the thicker the line, the more it matters`;
    return report && ranks(report) && this.#heatWanted ? { caption, heat: this.#rank(report).heat } : null;
  }

  #rank(report: Report) {
    const { measure } = this;
    if (this.#ranked?.report !== report || this.#ranked.measure !== measure) {
      // Elements that differ only by rounding keep their own order.
      const rounded = (element: Importance) => Number(element[measure].toPrecision(9));
      // A terminal that cannot fail has a Birnbaum importance near 1, which would dwarf all that can.
      const nodes = report.nodes.filter(
        ({ element, criticality }) => criticality > 0 || report.network.nodes[element - report.network.links.length]?.q,
      );
      const elements = [...report.links, ...nodes, ...report.groups].sort((a, b) => rounded(b) - rounded(a));
      const top = elements[0]?.[measure] || 1;
      const heat = new Map(elements.map((each) => [each.element, Math.max(0, Math.min(1, each[measure] / top))]));
      this.#ranked = { report, measure, elements, heat };
    }
    return this.#ranked;
  }

  protected override render(): TemplateResult {
    const report = this.#report.value;
    const choices = Object.entries(measures).map(([value, { label }]) => ({ value, label }));
    const choose = (measure: string) => {
      this.measure = measure as Measure;
    };
    const heat = (wanted: boolean) => {
      this.#heatWanted = wanted;
      this.repaint();
      this.requestUpdate();
    };
    const heated = this.#report.current ? this.store.overlay?.heat !== undefined : this.#heatWanted;
    const done = report ? standing(report) : "";
    return html`<div class="row settings">${menu("Rank by", choices, this.measure, choose)}${checkbox("Heat map", heated, heat)}</div>
      ${this.#report.renderStatus({ busy: "Looking for weak points…", done })}
      ${report && ranks(report) ? html`<div ?inert=${this.#report.stale}>${this.#renderReport(report)}</div>` : nothing}`;
  }

  #renderReport(report: Report): TemplateResult {
    const { single_points: singles, perfect_cut_nodes: perfect, cuts } = report;
    // A new label leaves the report standing.
    const { network } = this.#report.stale ? report : this.store;
    const { elements, heat } = this.#rank(report);
    const { label, meaning, write } = measures[this.measure];
    const importance = (each: Importance): Entry => {
      const name = capitalised(fullName(network, each.element));
      const value = write(each[this.measure]);
      const saved = inAvailability(network) && this.measure === "criticality";
      const remark =
        each[`${this.measure}_interval`]?.map(write).join(" to ") ??
        (saved ? amount(network, each.criticality * report.unreliability) : "");
      const size = heat.get(each.element) ?? 0;
      const overlay = { caption: `${name}: ${label} ${value}`, highlight: [each.element] };
      return { key: `rank ${each.element}`, name, value, remark, size, overlay };
    };
    const cut = ({ elements, probability, share }: Cut): Entry => {
      const name = capitalised(listNames(network, elements, 8));
      const caption = `Cut ${listNames(network, elements)}: ${percent(share)} of the unreliability`;
      return {
        key: `cut ${elements}`,
        name,
        overlay: { caption, highlight: elements },
        value: percent(share),
        remark: amount(network, probability),
        size: Math.min(1, share / (cuts[0]?.share || 1)),
      };
    };
    const perfectNode = (id: string): Entry => {
      const element = network.links.length + network.nodes.findIndex((node) => node.id === id);
      const name = capitalised(fullName(network, element));
      const overlay = { caption: `${name}: no route avoids it`, highlight: [element] };
      return { key: `perfect ${id}`, name, value: "", remark: "", size: 0, overlay };
    };
    const cutTable = (all: readonly Cut[]) => () => [
      ["elements", "probability", "share"],
      ...all.map((each) => [each.elements.map((i) => shortName(network, i)).join("; "), each.probability, each.share]),
    ];
    const rankTable = () => [
      [
        "element",
        "id",
        "birnbaum",
        "criticality",
        "birnbaum_low",
        "birnbaum_high",
        "criticality_low",
        "criticality_high",
      ],
      ...elements.map((each) => [
        fullName(network, each.element),
        each.id,
        each.birnbaum,
        each.criticality,
        ...(each.birnbaum_interval ?? [null, null]),
        ...(each.criticality_interval ?? [null, null]),
      ]),
    ];
    return html`${this.renderWarnings(report.warnings)}
    ${
      singles.length > 0
        ? this.renderSection(
            "Single points of failure",
            "Each of these brings the network down by failing alone.",
            cutTable(singles),
            this.renderList("singles", singles, cut),
          )
        : nothing
    }
    ${
      perfect.length > 0
        ? this.renderSection(
            "Single points taken as perfect",
            "No route avoids these nodes. Give them a probability, and they will count.",
            () => [["node"], ...perfect.map((id) => [id])],
            this.renderList("perfect", perfect, perfectNode),
          )
        : nothing
    }
    ${
      singles.length + perfect.length === 0
        ? html`<p><span class="good" aria-hidden="true">✓</span> There is no single point of failure.</p>`
        : nothing
    }
    ${report.perfect_nodes > 0 && perfect.length === 0 ? html`<p class="note">Nodes with no probability are taken as perfect.</p>` : nothing}
    ${this.renderSection("Ranking", meaning, rankTable, this.renderList("ranking", elements, importance))}
    ${
      cuts.length > 0
        ? this.renderSection(
            "Most probable cuts",
            "Each cut brings the network down when all of it fails. Beside it are its probability and its share of the unreliability.",
            cutTable(cuts),
            this.renderList("cuts", cuts, cut),
          )
        : nothing
    }`;
  }
}
