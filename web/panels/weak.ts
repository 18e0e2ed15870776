import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { capitalised, fullName, listNames, shortName } from "../document/element-names";
import type { Overlay } from "../document/overlay";
import { sentence } from "../document/sentence";
import type { Cut, ElementIndex, Importance, Network, WeakPoints } from "../engine/protocol";
import { checkbox, menu } from "../ui/fields";
import { figure, percent, whole } from "../ui/numbers";
import { Computation } from "./computation";
import { csvButton } from "./csv";
import { Panel, panelStyles } from "./panel";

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

/** A line of a list, which stands for some elements on the canvas. */
interface Entry {
  readonly elements: readonly ElementIndex[];
  readonly name: string;
  readonly caption: string;
  readonly value: string;
  readonly remark: string;
  /** The length of its bar, from 0 to 1. */
  readonly size: number;
}

const firstEntries = 6;

/** With a cut that is certain, or none that counts, every element has a share of nothing. */
function ranks({ unreliability, links, nodes, groups }: WeakPoints): boolean {
  const matters = ({ criticality }: Importance) => criticality > 0;
  return unreliability > 0 && [links, nodes, groups].some((elements) => elements.some(matters));
}

function standing(report: WeakPoints): string {
  if (ranks(report)) {
    return report.kind === "exact" ? "These figures are exact." : "These figures are estimates, with 95% intervals.";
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
export class WeakPanel extends Panel {
  static override styles = [
    panelStyles,
    css`
      .measure {
        align-items: end;
        column-gap: 1em;
      }
      li button {
        display: grid;
        grid-template-columns: minmax(0, 1fr) auto minmax(4.4em, auto);
        align-items: baseline;
        gap: 0.15em 0.6em;
        width: calc(100% + 1em);
        margin-inline: -0.5em;
        padding: 0.25em 0.5em 0.4em;
        font-weight: inherit;
        font-variant-numeric: tabular-nums;
        text-align: start;
      }
      li svg {
        grid-column: 1 / -1;
        width: 100%;
        height: 4px;
        border-radius: 2px;
        background: var(--line);
        fill: var(--series-2);
      }
      .heading + .note {
        margin-bottom: 0.3em;
      }
    `,
  ];

  @state() private measure: Measure = "criticality";
  @state() private lengths: Readonly<Record<string, number>> = {};
  @state() private pinned: Entry | null = null;

  #heatWanted = true;
  #ranked: { report: Report; measure: Measure; elements: Importance[]; heat: Map<ElementIndex, number> } | null = null;
  /** The ranking that the canvas was last painted from. */
  #shown: unknown = null;

  readonly #report = new Computation<Report>(this, {
    inputs: () => [this.store.revision, this.store.options.seed],
    compute: async (signal) => {
      const { engine, network } = this.store;
      const { seed } = this.store.options;
      const options = seed === undefined ? {} : { seed };
      return { ...(await engine.call("importance", { network, options }, { signal })), network };
    },
  });

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#shown = null;
  }

  protected override willUpdate(): void {
    if (this.store.overlay === null) this.pinned = null;
  }

  protected override updated(): void {
    const report = this.#report.current;
    const ranking = report && this.#rank(report);
    if (!this.isConnected) return;
    if (ranking !== this.#shown) {
      this.#shown = ranking;
      this.#pin(null);
    } else if (report && ranks(report) && !this.painting) {
      // The user has cleared the canvas, and a passing pointer must not bring the heat back.
      this.#heatWanted = false;
    }
  }

  #rank(report: Report) {
    const { measure } = this;
    if (this.#ranked?.report !== report || this.#ranked.measure !== measure) {
      // Elements that differ only by rounding keep their own order.
      const rounded = (element: Importance) => Number(element[measure].toPrecision(9));
      // A terminal that cannot fail has a Birnbaum importance near 1, which would dwarf all that can.
      const nodes = report.nodes.filter(
        ({ element }) => report.network.nodes[element - report.network.links.length]?.q,
      );
      const elements = [...report.links, ...nodes, ...report.groups].sort((a, b) => rounded(b) - rounded(a));
      const top = elements[0]?.[measure] || 1;
      const heat = new Map(elements.map((each) => [each.element, Math.max(0, Math.min(1, each[measure] / top))]));
      this.#ranked = { report, measure, elements, heat };
    }
    return this.#ranked;
  }

  #pin(entry: Entry | null): void {
    this.pinned = entry;
    this.#point(entry);
  }

  #point(entry: Entry | null): void {
    const report = this.#report.current;
    const caption = `${measures[this.measure].label}: the thicker the line, the more it matters`;
    const base: Overlay | null =
      report && ranks(report) && this.#heatWanted ? { caption, heat: this.#rank(report).heat } : null;
    this.paint(report && entry ? { ...base, caption: entry.caption, highlight: entry.elements } : base);
  }

  protected override render(): TemplateResult {
    const report = this.#report.value;
    const choices = Object.entries(measures).map(([value, { label }]) => ({ value, label }));
    const choose = (measure: string) => {
      this.measure = measure as Measure;
    };
    const heat = (wanted: boolean) => {
      this.#heatWanted = wanted;
      this.#point(this.pinned);
      this.requestUpdate();
    };
    const heated = this.#report.current ? this.store.overlay?.heat !== undefined : this.#heatWanted;
    const done = report ? standing(report) : "";
    return html`<div class="row measure">${menu("Rank by", choices, this.measure, choose)}${checkbox("Heat map", heated, heat)}</div>
      ${this.#report.renderStatus({ busy: "Looking for weak points…", done })}
      ${report && ranks(report) ? html`<div ?inert=${this.#report.stale}>${this.#renderReport(report)}</div>` : nothing}`;
  }

  #renderReport(report: Report): TemplateResult {
    const { single_points: singles, perfect_cut_nodes: perfect, cuts } = report;
    const { engine } = this.store;
    // A new label leaves the report standing.
    const { network } = this.#report.stale ? report : this.store;
    const { elements, heat } = this.#rank(report);
    const { label, meaning, write } = measures[this.measure];
    const importance = (each: Importance): Entry => {
      const name = capitalised(fullName(network, each.element));
      const value = write(each[this.measure]);
      const remark = each[`${this.measure}_interval`]?.map(write).join(" to ") ?? "";
      const size = heat.get(each.element) ?? 0;
      return { elements: [each.element], name, caption: `${name}: ${label} ${value}`, value, remark, size };
    };
    const cut = ({ elements, probability, share }: Cut): Entry => {
      const name = capitalised(listNames(network, elements, 8));
      const caption = `Cut ${listNames(network, elements)}: ${percent(share)} of the unreliability`;
      return {
        elements,
        name,
        caption,
        value: percent(share),
        remark: figure(probability),
        size: Math.min(1, share / (cuts[0]?.share || 1)),
      };
    };
    const perfectNode = (id: string): Entry => {
      const element = network.links.length + network.nodes.findIndex((node) => node.id === id);
      const name = capitalised(fullName(network, element));
      return { elements: [element], name, caption: `${name}: no route avoids it`, value: "", remark: "", size: 0 };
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
    const section = (title: string, note: string, table: Parameters<typeof csvButton>[2], list: TemplateResult) =>
      html`<section aria-label=${title}>
        <div class="row heading"><h2>${title}</h2>${csvButton(engine, title, table)}</div>
        <p class="note">${note}</p>
        ${list}
      </section>`;
    return html`${report.warnings.map(({ message }) => html`<p class="doubt">${sentence(message)}</p>`)}
    ${
      singles.length > 0
        ? section(
            "Single points of failure",
            "Each of these brings the network down by failing alone.",
            cutTable(singles),
            this.#renderList("singles", singles, cut),
          )
        : nothing
    }
    ${
      perfect.length > 0
        ? section(
            "Single points taken as perfect",
            "No route avoids these nodes. Give them a probability, and they will count.",
            () => [["node"], ...perfect.map((id) => [id])],
            this.#renderList("perfect", perfect, perfectNode),
          )
        : nothing
    }
    ${
      singles.length + perfect.length === 0
        ? html`<p><span class="good" aria-hidden="true">✓</span> There is no single point of failure.</p>`
        : nothing
    }
    ${report.perfect_nodes > 0 && perfect.length === 0 ? html`<p class="note">Nodes with no probability are taken as perfect.</p>` : nothing}
    ${section("Ranking", meaning, rankTable, this.#renderList("ranking", elements, importance))}
    ${
      cuts.length > 0
        ? section(
            "Most probable cuts",
            "Sets that bring the network down by failing together, with their probability and its share of the unreliability.",
            cutTable(cuts),
            this.#renderList("cuts", cuts, cut),
          )
        : nothing
    }`;
  }

  #renderList<Item>(key: string, items: readonly Item[], describe: (item: Item) => Entry): TemplateResult {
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
    const pinned = this.pinned?.caption === entry.caption && String(this.pinned.elements) === String(entry.elements);
    const enter = () => this.#point(entry);
    const leave = () => this.#point(this.pinned);
    return html`<li>
      <button
        class="quiet"
        aria-pressed=${pinned}
        @pointerenter=${enter}
        @focus=${enter}
        @pointerleave=${leave}
        @blur=${leave}
        @click=${() => this.#pin(pinned ? null : entry)}
      >
        <span>${entry.name}</span>
        <span class="number note">${entry.remark}</span>
        <span class="number">${entry.value}</span>
        <svg aria-hidden="true"><rect height="100%" width="${(100 * entry.size).toFixed(1)}%"></rect></svg>
      </button>
    </li>`;
  }
}
