import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { gradeTokens } from "../../canvas/grades";
import { isFlow } from "../../document/amounts";
import { type Drawing, sameModel } from "../../document/edits";
import { nameOfNode } from "../../document/names";
import type { Overlay } from "../../document/overlay";
import type { Reply } from "../../engine/protocol";
import { type Entry, RankingPanel, rankingStyles } from "../ranking";
import { answerCells, answerHeader, Grades, inWords, standing, studyOptions, wordAnswer } from "./answers";
import "./matrix";
import type { Cell, Matrix } from "./matrix";
import { StudyComputation } from "./study";

type Pair = Reply<"pairs">["pairs"][number];

interface Found extends Reply<"pairs"> {
  readonly network: Drawing;
  readonly grades: Grades;
  /** The position of each node in the network, and its row in the matrix. */
  readonly places: ReadonlyMap<string, number>;
  readonly rows: ReadonlyMap<string, number>;
  readonly matrix: Matrix;
  at(cell: Cell): Pair | undefined;
}

/** With more nodes than this, a cell would be smaller than a pixel or two. */
const mostNodes = 200;

/** Sorts the nodes by how they fare with all the others, so that the worst gather at the top left. */
function arrange(found: Reply<"pairs">, network: Drawing): Found {
  const totals = new Map(found.nodes.map((id) => [id, 0]));
  for (const { from, to, unreliability } of found.pairs) {
    for (const id of [from, to]) totals.set(id, (totals.get(id) ?? 0) + unreliability);
  }
  // Nodes that differ only by rounding keep their own order.
  const rounded = (total: number) => Number(total.toPrecision(9));
  const ids = [...totals].sort((a, b) => rounded(b[1]) - rounded(a[1])).map(([id]) => id);
  const rows = new Map(ids.map((id, i) => [id, i]));
  const cells = new Map<number, Pair>();
  for (const pair of found.pairs) {
    const [row, column] = [rows.get(pair.from) ?? 0, rows.get(pair.to) ?? 0];
    cells.set(row * ids.length + column, pair);
    if (!found.ordered) cells.set(column * ids.length + row, pair);
  }
  const [grades, places] = [new Grades(found.pairs), new Map(network.nodes.map(({ id }, i) => [id, i]))];
  const at = ({ row, column }: Cell) => cells.get(row * ids.length + column);
  const token = (cell: Cell) => {
    const pair = at(cell);
    return pair && grades.token(pair);
  };
  const names = ids.map((id) => nameOfNode(network, id));
  return { ...found, network, grades, places, rows, at, matrix: { names, token } };
}

/** Every pair of nodes, as a matrix whose cells set the terminals and as a list, the worst first. */
@customElement("netrel-pairs-panel")
export class PairsPanel extends RankingPanel {
  static override styles = [
    ...rankingStyles,
    css`
      .readout {
        min-height: 2.9em;
        margin: 0.3em 0 0;
      }
      .key {
        gap: 0.1em 0.7em;
        margin: 0.4em 0 0;
      }
      .key svg {
        width: 0.8em;
        height: 0.8em;
        margin-inline-end: 0.3em;
      }
    `,
  ];

  @state() private pointed: Pair | undefined;
  /** The nodes that the user selected, in a network too large to show them all. */
  @state() private among: { readonly drawingId: string; readonly ids: readonly string[] } | null = null;

  #asked: Drawing | undefined;

  readonly #pairs = new StudyComputation<Found>(
    this,
    () => [this.#model(), this.store.options.seed, JSON.stringify(this.#nodes())],
    async (options) => {
      const { store } = this;
      const [network, among] = [store.effective, this.#nodes()];
      if (!among) throw new Error(`There are too many pairs to show. Select from 2 to ${mostNodes} nodes.`);
      return arrange(
        await store.engine.call("pairs", { network, among, options: studyOptions(store) }, options),
        network,
      );
    },
  );

  /** The same object for as long as only the terminals change, which no pair depends on. */
  #model(): Drawing {
    const now = this.store.effective;
    if (!this.#asked || !sameModel({ ...this.#asked, terminals: now.terminals }, now)) this.#asked = now;
    return this.#asked;
  }

  /** Empty for all the nodes, and undefined if they are too many and the user has yet to choose. */
  #nodes(): readonly string[] | undefined {
    const { network, drawingId } = this.store;
    if (network.nodes.length <= mostNodes) return [];
    const { terminals } = network;
    if (this.among?.drawingId !== drawingId && terminals.length > 2 && terminals.length <= mostNodes) {
      this.among = { drawingId, ids: terminals };
    }
    return this.among?.drawingId === drawingId ? this.among.ids : undefined;
  }

  protected paintedFrom(): readonly unknown[] {
    return [this.#pairs.current, this.pointed];
  }

  protected baseOverlay(): Overlay | null {
    const found = this.#pairs.current;
    return found && this.pointed ? this.#entry(found, this.pointed).overlay : null;
  }

  get #setsTerminals(): boolean {
    return this.store.editable && !isFlow(this.store.network);
  }

  #choose({ from, to }: Pair): void {
    if (this.#setsTerminals) void this.store.edit((now) => ({ ...now, terminals: [from, to] }));
  }

  #entry(found: Found, pair: Pair): Entry {
    const { network } = this.#pairs.stale ? found : this.store;
    const places = [pair.from, pair.to].map((id) => found.places.get(id) ?? 0);
    const name = [pair.from, pair.to].map((id) => nameOfNode(network, id)).join(found.ordered ? " → " : " – ");
    const set = { label: "Set", description: `Make ${name} the terminals`, run: () => this.#choose(pair) };
    return {
      key: String(places),
      name,
      ...wordAnswer(network, pair),
      size: pair.unreliability / (found.pairs[0]?.unreliability || 1),
      color: found.grades.token(pair),
      overlay: {
        caption: `${name}: ${inWords(network, pair)}`,
        highlight: places.map((i) => network.links.length + i),
      },
      action: this.#setsTerminals ? set : undefined,
    };
  }

  protected override render(): TemplateResult {
    const { network, selection, drawingId } = this.store;
    const found = this.#pairs.value;
    const { size } = selection.nodes;
    const useSelection = () => {
      this.among = { drawingId, ids: [...selection.nodes] };
    };
    return html`${this.#nodes() ? this.#pairs.renderProgress(found ? standing(found.pairs) : "") : html`<p class="note">There are too many pairs to show at once.</p>`}
    ${
      network.nodes.length > mostNodes
        ? html`<div class="row">
            <p class="note">Select from 2 to ${mostNodes} nodes in the drawing.</p>
            <button class="small" ?disabled=${size < 2 || size > mostNodes} @click=${useSelection}>Show their pairs</button>
          </div>`
        : nothing
    }
    ${found ? html`<div ?inert=${this.#pairs.stale}>${this.#renderPairs(found)}</div>` : nothing}`;
  }

  #renderPairs(found: Found): TemplateResult {
    const { pairs, matrix, rows, grades } = found;
    const { terminals } = this.store.network;
    const [row, column] = terminals.length === 2 ? terminals.map((id) => rows.get(id)) : [];
    const point = (cell: Cell | null) => {
      this.pointed = (cell && found.at(cell)) ?? undefined;
    };
    const choose = (cell: Cell) => {
      const pair = found.at(cell);
      if (pair) this.#choose(pair);
    };
    const hint = this.#setsTerminals
      ? "Click a cell to make its two nodes the terminals."
      : "Point at a cell to read it.";
    const table = () => [
      ["from", "to", ...answerHeader],
      ...pairs.map((pair) => [pair.from, pair.to, ...answerCells(pair)]),
    ];
    const list = this.renderList("pairs", pairs, (pair) => this.#entry(found, pair));
    return html`${this.renderWarnings(found.warnings)}
      <netrel-matrix .matrix=${matrix} .chosen=${row !== undefined && column !== undefined ? { row, column } : null}
        .onPoint=${point} .onChoose=${choose}></netrel-matrix>
      <div class="row key note">
        ${grades.labels.map(
          (label, grade) =>
            html`<span><svg aria-hidden="true"><rect width="100%" height="100%" opacity="0.8" fill="var(--${gradeTokens[grade]})"></rect></svg>${label}</span>`,
        )}
      </div>
      <p class="readout ${this.pointed ? "" : "note"}" aria-live="polite">${this.pointed ? this.#entry(found, this.pointed).overlay.caption : hint}</p>
      ${this.renderSection("Worst pairs", "Two nodes are cut off when either is down, or no working route joins them.", table, list)}`;
  }
}
