import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { inAvailability } from "../../document/cable";
import { addLinks, type Drawing } from "../../document/edits";
import { count, nameOfNode } from "../../document/names";
import type { Ghost, Overlay } from "../../document/overlay";
import { sentence } from "../../document/sentence";
import type { Reply } from "../../engine/protocol";
import { toBase64 } from "../../engine/read";
import { menu } from "../../ui/fields";
import { figure, percent } from "../../ui/numbers";
import { forPointer } from "../../ui/pointer";
import { type Entry, RankingPanel } from "../ranking";
import { amount, answerCells, answerHeader, inWords, standing, studyOptions } from "./answers";
import { briefOf, type Candidate } from "./brief";
import { StudyComputation } from "./study";

interface Found extends Reply<"improve"> {
  readonly network: Drawing;
  /** The table's candidates that it was asked about. */
  readonly given: readonly Candidate[] | undefined;
}

type Suggestion = Found["candidates"][number];
type Plan = NonNullable<Found["plan"]>;
type NewLink = Plan["links"][number];
type Rank = "rank" | "cost_rank";

const mostGhosts = 6;

const ranks = [
  { value: "rank", label: "Gain" },
  { value: "cost_rank", label: "Gain for the cost" },
];

function nameOf(network: Drawing, { from, to, link }: NewLink): string {
  const beside = network.links.some((l) => (l.from === from && l.to === to) || (l.from === to && l.to === from));
  return `${nameOfNode(network, from)}${link.directed ? "→" : "–"}${nameOfNode(network, to)}${beside ? " (second link)" : ""}`;
}

/** The share of the unreliability that would go. A gain within the error is given as a limit. */
function gainOf(found: Found, { gain, gain_interval: [low, high], trusted }: Suggestion | Plan): string {
  if (high === 0) return "no gain";
  if (low > 0 && trusted && found.trusted) return `−${percent(gain / found.unreliability)}`;
  return `${percent(low / found.interval[1], 2)} to ${percent(Math.min(1, high / found.interval[1]), 2)}`;
}

const costOf = ({ cost_unit: unit }: Found, cost: number) =>
  unit === "km" ? `${figure(cost)}\u00a0km` : unit === "links" ? "" : `cost\u00a0${figure(cost, 4)}`;

/** Links to add: ranked by what each gains, drawn as ghosts, and as the best set within a budget. */
@customElement("netrel-improve-panel")
export class ImprovePanel extends RankingPanel {
  @state() private rank: Rank = "rank";
  /** What reading the table of candidates had to say. */
  @state() private notices: readonly string[] = [];

  readonly #found = new StudyComputation<Found>(
    this,
    () => [this.store.revision, this.store.options.seed, briefOf(this.store).budget, briefOf(this.store).table],
    async (options) => {
      const { store } = this;
      const [network, { budget, table }] = [store.effective, briefOf(store)];
      const request = { network, budget, candidates: table?.candidates, options: studyOptions(store) };
      return { ...(await store.engine.call("improve", request, options)), network, given: table?.candidates };
    },
  );

  #ranked({ candidates }: Found): Suggestion[] {
    return [...candidates].sort((a, b) => a[this.rank] - b[this.rank]);
  }

  protected paintedFrom(): readonly unknown[] {
    return [this.#found.current, this.rank];
  }

  protected baseOverlay(): Overlay | null {
    const found = this.#found.current;
    const ghosts = found ? this.#ghosts(found) : [];
    if (!found || ghosts.length === 0) return null;
    const what = found.plan?.links.length
      ? "The plan, and what each link gains alone"
      : "Links to add, and what each gains";
    return { caption: this.store.editable ? `${what}. ${forPointer("Click one to add it")}` : what, ghosts };
  }

  /** The plan's links or else the best few, and the one that is pointed at. */
  #ghosts(found: Found, stressed?: Suggestion): Ghost[] {
    const planned = new Set(found.plan?.links.map(({ index }) => index));
    const shown =
      planned.size > 0
        ? found.candidates.filter(({ index }) => planned.has(index))
        : this.#ranked(found)
            .filter(({ gain_interval }) => gain_interval[0] > 0)
            .slice(0, mostGhosts);
    return [...new Set(stressed ? [stressed, ...shown] : shown)].map((each) => ({
      from: each.from,
      to: each.to,
      label: gainOf(found, each),
      stressed: each === stressed,
      add: () => this.#add(found, [each]),
    }));
  }

  #add(found: Found, links: readonly NewLink[]): void {
    const { store } = this;
    if (!store.editable || found !== this.#found.current) return;
    const brief = briefOf(store);
    if (brief.table) {
      const added = new Set(links.map(({ index }) => found.given?.[index]));
      const candidates = brief.table.candidates.filter((each) => !added.has(each));
      brief.table = candidates.length > 0 ? { ...brief.table, candidates } : undefined;
    }
    void store.edit((now) =>
      addLinks(
        now,
        links.map(({ link }) => link),
      ),
    );
  }

  async #readTable({ target }: { target: HTMLInputElement }): Promise<void> {
    const { store } = this;
    const [file] = target.files ?? [];
    if (!file) return;
    try {
      const read = await store.engine.call("readCandidates", { base64: await toBase64(file), name: file.name });
      briefOf(store).table = { name: file.name, candidates: read.candidates };
      this.notices = read.notices.map(({ message }) => sentence(message));
    } catch (error) {
      store.report(`${file.name} could not be read as links to add.`, error);
    }
    target.value = "";
  }

  protected override render(): TemplateResult {
    const found = this.#found.value;
    return html`${this.#renderSettings(found)} ${this.#found.renderProgress(found ? standing(found.candidates) : "")}
    ${found ? html`<div ?inert=${this.#found.stale}>${this.#renderFound(found)}</div>` : nothing} ${this.#renderTableChoice()}`;
  }

  #renderSettings(found: Found | null): TemplateResult {
    const brief = briefOf(this.store);
    const setBudget = ({ target }: { target: HTMLInputElement }) => {
      if (!target.reportValidity()) return;
      brief.budget = target.value === "" ? undefined : target.valueAsNumber;
      this.requestUpdate();
    };
    const setRank = (rank: string) => {
      this.rank = rank as Rank;
    };
    return html`<div class="row settings">
      ${menu("Rank by", ranks, this.rank, setRank)}
      <label class="field"><span>Budget${found?.cost_unit ? `, in ${found.cost_unit}` : ""}</span>
        <input type="number" min="0" step="any" placeholder="none" .value=${String(brief.budget ?? "")} @change=${setBudget}>
      </label>
    </div>`;
  }

  #renderTableChoice(): TemplateResult {
    const brief = briefOf(this.store);
    const forget = () => {
      brief.table = undefined;
      this.requestUpdate();
    };
    const pick = () => this.renderRoot.querySelector<HTMLInputElement>('input[type="file"]')?.click();
    const from = brief.table
      ? `${count(brief.table.candidates.length, "candidate")} from ${brief.table.name}. ${this.notices.join(" ")}`
      : "These are links between near neighbours, and second links on a separate route. Your own table needs from and to, and may have q, length and cost.";
    return html`<div class="row heading">
        <h2>Candidates</h2>
        ${brief.table ? html`<button class="small" @click=${forget}>Propose some</button>` : nothing}
        <button class="small" @click=${pick}>Open a table…</button>
        <input type="file" hidden aria-label="Table of candidates" @change=${this.#readTable}>
      </div>
      <p class="note">${from}</p>`;
  }

  #renderFound(found: Found): TemplateResult {
    const { network } = this.#found.stale ? found : this.store;
    const ranked = this.#ranked(found);
    const worth = (each: Suggestion) => (this.rank === "rank" ? each.gain : (each.gain_per_cost ?? Number.MAX_VALUE));
    const entry = (each: Suggestion): Entry => {
      const name = nameOf(network, each);
      const tied = ranked.some((other) => other !== each && other[this.rank] === each[this.rank]);
      const saved = inAvailability(network) && each.gain_interval[0] > 0 ? `−${amount(network, each.gain)}` : "";
      const add = { label: "Add", description: `Add ${name}`, run: () => this.#add(found, [each]) };
      return {
        key: String(each.index),
        name: `${each[this.rank]}${tied ? "=" : "."} ${name}`,
        value: gainOf(found, each),
        detail: [saved, costOf(found, each.cost)].filter(Boolean).join(" · "),
        remark: "",
        doubted: !each.trusted,
        size: Math.min(1, worth(each) / (worth(ranked[0] ?? each) || 1)),
        color: "good",
        overlay: { caption: `With ${name}: ${inWords(network, each)}`, ghosts: this.#ghosts(found, each) },
        action: this.store.editable ? add : undefined,
      };
    };
    const table = () => [
      ["from", "to", "q", "cost", "gain", "rank", "cost_rank", ...answerHeader],
      ...ranked.map((c) => [c.from, c.to, c.q, c.cost, c.gain, c.rank, c.cost_rank, ...answerCells(c)]),
    ];
    const note = `The share of the ${inAvailability(network) ? "downtime" : "unreliability"} that each link removes by itself. Ranks marked = differ by no more than the error.`;
    return html`${this.renderWarnings(found.warnings)} ${found.plan ? this.#renderPlan(found, found.plan, network) : nothing}
    ${
      ranked.length > 0
        ? this.renderSection("Links to add", note, table, this.renderList("candidates", ranked, entry))
        : html`<p>No new link between near neighbours was found to help.</p>`
    }`;
  }

  #renderPlan(found: Found, plan: Plan, network: Drawing): TemplateResult {
    if (plan.links.length === 0) return html`<p>No link within the budget was found to help.</p>`;
    const cost = costOf(found, plan.cost);
    return html`<section aria-label="Plan">
      <div class="row">
        <h2>${plan.optimal ? "The best set within the budget" : "A good set, not proven the best"}</h2>
        ${this.store.editable ? html`<button class="small primary" @click=${() => this.#add(found, plan.links)}>Add ${count(plan.links.length, "link")}</button>` : nothing}
      </div>
      <p>${plan.links.map((link) => nameOf(network, link)).join(", ")}${cost ? `: ${cost}` : ""}.</p>
      <p>Together <strong>${gainOf(found, plan)}</strong>, to ${inWords(network, plan)}.</p>
    </section>`;
  }
}
