import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { isFlow } from "../document/amounts";
import { assumedCable, byLength, hasRepairTimes, inAvailability, withAssumedCable } from "../document/cable";
import { failure, success } from "../document/criterion";
import type { Drawing } from "../document/edits";
import { listNames } from "../document/element-names";
import { count } from "../document/names";
import { groupSelection, only } from "../document/selection";
import { sentence } from "../document/sentence";
import { allInService, elementsOut } from "../document/service";
import type { Problem, Progress, Result, Warning } from "../engine/protocol";
import "../panels/engineering/outages";
import { withSettings } from "../store/options";
import { icon } from "../ui/icons";
import { draft, unbroken } from "../ui/numbers";
import { forPointer } from "../ui/pointer";
import { StoreElement } from "../ui/store-element";
import { explained } from "../ui/term";
import { controls } from "../ui/theme";
import "../panels/why";
import { describeChange } from "./change";
import { headlineStyles } from "./headline-styles";

const phases: Record<Progress["phase"], string> = {
  solving: "Solving exactly",
  bounding: "Proving bounds",
  planning: "Preparing",
  sampling: "Sampling",
  checking: "Checking",
};

/** Why a sampled answer is trusted, in a few words. The Answer panel has Go's whole sentence. */
function grounds({ kind, evidence }: Result): string {
  if (kind !== "estimate") return "";
  const confirmed = {
    bounds: "proven bounds",
    ceiling: "a ceiling on its weights",
    witness: `a run of ${evidence.method}`,
  };
  return evidence.kind in confirmed ? `Confirmed by ${confirmed[evidence.kind as keyof typeof confirmed]}` : "";
}

/** Go gives the range itself for the value when its ends are over twofold apart. */
const isRange = ({ words }: Result): boolean => words.value === words.interval;

const problemsShown = 4;
const startingQ = 0.001;

/** Unicode superscripts come from a mix of fonts, which shows at this size. */
function withExponents(value: string): unknown[] {
  return value.split(/([⁻⁰¹²³⁴-⁹]+)/).map((part, i) => (i % 2 ? html`<sup>${part.normalize("NFKC")}</sup>` : part));
}

/** The answer as the first screen shows it, or what keeps the network from having one. */
@customElement("netrel-headline")
export class Headline extends StoreElement {
  static override styles = [controls, headlineStyles];

  /** Whether the user has picked a method, and so may want a way back. */
  private get chosen(): boolean {
    return (this.store.options.method ?? "auto") !== "auto";
  }

  protected override render(): TemplateResult {
    const { answer, network, loading, entering } = this.store;
    const { result, problems, error, stale, status } = answer;
    const shapes = isFlow(network) ? "supplies point up, demands down" : "the squares are terminals";
    const question =
      inAvailability(network) && !this.store.exercise?.hidden
        ? `Share of the time that ${success(network)}`
        : `Probability that ${failure(network)} when parts fail at random`;
    return html`
      <h2>${question}; ${explained(shapes)}</h2>
      ${this.renderOutOfService()}
      <div class="answer" aria-busy=${stale || entering} data-status=${status}>
        ${
          problems.length > 0
            ? this.renderProblems(problems)
            : error
              ? this.renderError(error)
              : result
                ? this.renderResult(result)
                : html`<p class="value none pending">${loading ? "Loading…" : "Working it out…"}</p>`
        }
      </div>
      ${status === "running" && !loading ? this.renderProgress(answer.progress) : nothing}
      <div class="visually-hidden" role="status">${this.announcement()}</div>
    `;
  }

  private renderOutOfService(): TemplateResult | typeof nothing {
    const { store } = this;
    const out = elementsOut(store.network, store.outOfService);
    if (out.length === 0) return nothing;
    return html`<p class="note out small">
      With ${listNames(store.network, out, 3)} out of service.
      <button @click=${() => store.setOutOfService(allInService)}>Put back</button>
    </p>`;
  }

  /** Only the end of a run is read out: its progress would never let a screen reader finish. */
  private announcement(): string {
    const { status, result, error } = this.store.answer;
    if (status !== "done" || !result || this.store.exercise?.hidden) return error ?? "";
    const { value, margin, odds, availability, minutes } = result.words;
    const answer = inAvailability(this.store.network)
      ? `Availability ${availability}, down ${minutes} minutes a year, ${margin}`
      : `Unreliability ${value}, ${margin}, ${odds}`;
    return `${answer}. ${result.trusted ? "" : "Not to be trusted."}`;
  }

  private renderResult(result: Result): TemplateResult {
    if (this.store.exercise?.hidden) return html`<p class="value">?</p>`;
    const { words } = result;
    const { answer, network } = this.store;
    const final = result.stop !== "running";
    const certain = result.unreliability === 0 || result.unreliability === 1;
    const asTime = inAvailability(network);
    // Nobody says 5.8 × 10⁻¹, so for a large probability the decimal leads.
    const forms = [...new Set([words.value, words.decimal])].filter(Boolean);
    const [probability = "", otherForm] = result.unreliability >= 0.01 ? forms.reverse() : forms;
    const value = asTime ? words.availability : probability;
    const downtime = words.minutes && `Down ${unbroken(words.minutes)} minutes a year`;
    const plainly = asTime
      ? [downtime, words.nines, !isRange(result) && unbroken(`u\u00a0=\u00a0${probability}`)]
      : [otherForm, words.odds, words.nines];
    const [change, lacking] = draft(() =>
      final && answer.previous ? describeChange(answer.previous, result, asTime) : "",
    );
    void lacking?.then(() => this.requestUpdate());
    return html`
      <p class="value ${isRange(result) || (asTime && value.length > 12) ? "range" : ""}">${withExponents(value)}</p>
      <p class="plainly">${explained(plainly.filter(Boolean).join(" · "))}</p>
      ${hasRepairTimes(network) ? html`<p class="outages small"><netrel-outages .store=${this.store}></netrel-outages></p>` : nothing}
      <p class="verdict">${this.renderVerdict(result)} <span class="change small">${lacking ? "" : change}</span></p>
      ${
        words.interval && !isRange(result)
          ? html`<p class="interval small">${result.kind === "bounds" ? "Bounds:" : "95% interval:"} ${unbroken(words.interval)}${asTime ? " of the time" : ""}</p>`
          : nothing
      }
      ${final && result.trusted && grounds(result) ? html`<p class="grounds muted small">${explained(grounds(result))}</p>` : nothing}
      ${final && result.reason && certain ? html`<p class="muted small">${sentence(result.reason)}</p>` : nothing}
      ${this.renderRun(result)}
      ${final ? this.renderWarnings(result.warnings) : nothing}
      ${certain || (final && !result.trusted) ? nothing : this.renderWhy()}
    `;
  }

  /** With a panel open there is no room for this, and the Answer panel has it. */
  private renderWhy(): TemplateResult | typeof nothing {
    const { store } = this;
    if (store.panel) return nothing;
    return html`<netrel-why .store=${store}>
      <button class="watch" ?hidden=${!store.offers("trials")} @click=${() => store.show("trials")}>${icon("play")} Watch it fail</button>
    </netrel-why>`;
  }

  /** How the run was made, where that is not the usual way. */
  private renderRun({ method, samples, stop, warnings }: Result): TemplateResult | typeof nothing {
    const stopped = stop === "interrupted";
    if (!this.chosen && !stopped) return nothing;
    const facts = [method, samples && count(samples, "sample"), stopped && "stopped"].filter(Boolean);
    const offered = stop !== "running" && warnings?.some((warning) => warning.try === "auto");
    return html`<p class="muted small">
      Method: ${facts.join(", ")}. ${stopped ? this.renderRerun() : offered ? nothing : this.renderReset()}
    </p>`;
  }

  private renderVerdict(result: Result): TemplateResult {
    const { kind, trusted, stop, words } = result;
    if (stop === "running") return html`<span class="badge early">So far ${words.margin}</span>`;
    if (isRange(result) && kind === "bounds")
      return html`<span class="badge doubted">${icon("warning")} Only a range is proven</span>`;
    if (!trusted) return html`<span class="badge doubted">${icon("warning")} Do not trust this</span>`;
    const verdict = { exact: "Exact", bounds: `Proven ${words.margin}`, estimate: `Estimate ${words.margin}` }[kind];
    return html`<span class="badge">${icon("check")} ${verdict}</span>`;
  }

  private renderWarnings(warnings: readonly Warning[]): TemplateResult | typeof nothing {
    if (!warnings?.length) return nothing;
    const { store } = this;
    const better = new Set(warnings.flatMap((warning) => warning.try || []));
    better.delete(store.options.method ?? "auto");
    const shared = withSettings(store.options, {});
    return html`<div class="note small">
      ${warnings.map(({ message }) => html`<p>${unbroken(sentence(message))}</p>`)}
      ${[...better].map(
        (method) =>
          html`<button class="primary" @click=${() => store.setOptions({ ...shared, method })}>Try ${method}</button>`,
      )}
    </div>`;
  }

  private renderProgress(progress: Progress | null): TemplateResult {
    const phase = phases[progress?.phase ?? "planning"];
    return html`<div class="progress small">
      <span class="muted">${phase}…</span>
      <progress aria-label=${phase} value=${progress?.fraction || nothing}></progress>
      <button @click=${() => this.store.stop()}>Stop</button>
    </div>`;
  }

  private renderError(error: string): TemplateResult {
    return html`
      <p class="value none">${this.store.answer.internal ? "Internal error" : "No answer"}</p>
      <p class="error">${error}</p>
      ${this.store.answer.internal ? html`<p class="small">The fault is netrel’s, not your network’s. Another method may still work. Please report it, with the network file.</p>` : nothing}
      ${this.renderRerun()} ${this.chosen ? this.renderReset() : nothing}
    `;
  }

  private renderRerun(): TemplateResult {
    return html`<button @click=${() => this.store.rerun()}>Run again</button>`;
  }

  private renderReset(): TemplateResult {
    const { store } = this;
    return html`<button @click=${() => store.setOptions({ seed: store.options.seed })}>Back to auto</button>`;
  }

  private renderProblems(problems: readonly Problem[]): TemplateResult {
    const empty = this.store.network.nodes.length === 0;
    const more = problems.length - problemsShown;
    return html`
      <p class="value none">No answer yet</p>
      ${
        empty
          ? html`<p>Draw some nodes and links, then mark ${isFlow(this.store.network) ? "the supplies and demands" : "the terminals: the nodes that must stay connected"}.</p>`
          : problems.slice(0, problemsShown).map((problem) => this.renderProblem(problem))
      }
      ${more > 0 ? html`<p class="muted">And ${count(more, "more problem")}, marked in the drawing.</p>` : nothing}
      ${this.renderRemedy(problems)}
    `;
  }

  private renderProblem({ code, part, index, message }: Problem): TemplateResult {
    const { store } = this;
    const { network } = store;
    const list = part === "node" ? "nodes" : "links";
    const id = part === "node" || part === "link" ? network[list][index]?.id : undefined;
    const culprit = id ? only({ part: list, id }) : part === "group" ? groupSelection(network, index) : null;
    return html`<p class=${code.startsWith("missing-") ? "" : "error"}>
      ${sentence(message)}
      ${code === "missing-terminals" && !store.readOnly ? forPointer("Click nodes with the Terminals tool to mark them.") : nothing}
      ${/^missing-(supply|demand)$/.test(code) && !store.readOnly ? forPointer("Click a node with the Demands tool.") : nothing}
      ${culprit ? html`<span class="small"><button @click=${() => store.select(culprit)}>Select it</button></span>` : nothing}
    </p>`;
  }

  /** One click that gives a bare topology all that it lacks. */
  private renderRemedy(problems: readonly Problem[]): TemplateResult | typeof nothing {
    const { store } = this;
    const { network } = store;
    const terminals = network.nodes.length > 1 && problems.some(({ code }) => code === "missing-terminals");
    const q = problems.some(({ code, part }) => code === "missing-probability" && part !== "group");
    if (store.readOnly || !(terminals || q)) return nothing;
    const remedy = (probabilities: (now: Drawing) => Drawing) => () =>
      store.edit((now) => ({
        ...(q ? probabilities(now) : now),
        ...(terminals && { terminals: now.nodes.map(({ id }) => id) }),
      }));
    const label = terminals ? `Make all nodes terminals${q ? ", with" : ""}` : "Let links fail with";
    const { measured, unmeasured } = byLength(network);
    const byCable = q && !network.cable && measured.length > 0;
    const oneQ = html`<button class=${byCable ? "" : "primary"} @click=${remedy((now) => ({ ...now, q: startingQ }))}>
      ${label} ${q ? `q = ${startingQ}` : ""}
    </button>`;
    if (!byCable) return oneQ;
    const useLengths = (now: Drawing) => withAssumedCable(unmeasured.length > 0 ? { ...now, q: startingQ } : now);
    return html`<button class="primary" @click=${remedy(useLengths)}>Use the lengths${terminals ? ", with all nodes as terminals" : ""}</button>
      <p class="muted small">
        That assumes ${assumedCable.cut_rate} cuts per 1,000 km a year and ${assumedCable.repair_hours} hours to repair one,
        until you put in your own.
        ${unmeasured.length > 0 ? `For ${count(unmeasured.length, "link")} with no length it assumes q = ${startingQ}.` : nothing}
      </p>
      ${oneQ}`;
  }
}
