import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { isFlow } from "../../document/amounts";
import type { Network, Study } from "../../engine/protocol";
import { suits, withMethod, withSettings } from "../../store/options";
import { numberField, sampleLimits } from "../../ui/fields";
import { figure } from "../../ui/numbers";
import { chart } from "../charts/chart";
import { relativeErrorFigure, type Sweep, unreliabilityFigure } from "../charts/curves";
import { learningFigure } from "../charts/learning";
import { Computation } from "../computation";
import "./demand";
import { StudyPanel, type StudySettings, studyStyles } from "./study";

export interface CurveSettings extends StudySettings {
  readonly samples: number;
  /** The sweep runs down to q = 10 to the minus this. */
  readonly decades: number;
}

const mostPoints = 8;
/** Keeps a slow method on a large network from holding up the whole curve. */
const secondsAPoint = 1;

/** Half decades where they fit, else whole ones; always from 0.3, where even crude has something to show. */
function sweptQ(decades: number): number[] {
  if (2 * decades <= mostPoints) {
    return Array.from({ length: decades }, (_, i) => [Number(`3e-${i + 1}`), Number(`1e-${i + 1}`)]).flat();
  }
  const points = Math.min(mostPoints - 1, decades);
  const exponent = (i: number) => Math.round(1 + ((decades - 1) * i) / (points - 1));
  return [0.3, ...Array.from({ length: points }, (_, i) => Number(`1e-${exponent(i)}`))];
}

/** All that a sweep depends on. It sets the links' q itself, so the slider leaves it standing. */
const structure = ({ name: _name, notation: _notation, q: _q, cable: _cable, nodes, links, ...rest }: Network) =>
  JSON.stringify([
    rest,
    nodes.map(({ label: _label, x: _x, y: _y, ...node }) => node),
    links.map(({ q: _own, ...link }) => link),
  ]);

/** Unreliability and relative error against q, and the learning of α. */
@customElement("netrel-curve-panel")
export class CurvePanel extends StudyPanel<CurveSettings> {
  static override styles = studyStyles;

  @property({ attribute: false }) settings: CurveSettings = {
    methods: ["crude", "mincut", "turnip"],
    samples: 10_000,
    decades: 6,
  };

  #structure = { revision: Number.NaN, text: "" };

  readonly #sweep = new Computation<Sweep>(this, {
    inputs: () => [this.#currentStructure(), this.settings, JSON.stringify(this.sharedOptions)],
    ready: () => this.methods.length > 0,
    compute: async (signal, report) => {
      const { engine, network } = this.store;
      const { samples, seconds = secondsAPoint, decades } = this.settings;
      const axes = { methods: this.chosenMethods, q: sweptQ(decades) };
      const options = { ...this.sharedOptions, samples, seconds };
      const onProgress = (study: Study) => report({ study, ...axes });
      return { study: await engine.call("curve", { network, options, ...axes }, { signal, onProgress }), ...axes };
    },
  });

  #currentStructure(): string {
    const { revision, network } = this.store;
    if (revision !== this.#structure.revision) this.#structure = { revision, text: structure(network) };
    return this.#structure.text;
  }

  protected override render(): TemplateResult {
    const { samples, decades } = this.settings;
    const sweep = this.#sweep.value;
    const words = { busy: "Sweeping q…", done: "At each point, every link has the same q." };
    const demand = isFlow(this.store.network) && !this.fixed;
    return html`${demand ? html`<netrel-demand-panel .store=${this.store}></netrel-demand-panel><h2>Against q</h2>` : nothing}
    ${this.renderMethods()}
    ${
      this.fixed
        ? nothing
        : html`<div class="row">
            ${numberField("Down to q = 10⁻ⁿ, n", decades, { min: 2, max: 300, whole: true }, (decades) => this.change({ decades }))}
            ${numberField("Samples a point", samples, sampleLimits, (samples) => this.change({ samples }))}
          </div>`
    }
    ${this.#sweep.renderStatus(words, this.#sweep.current?.study.fraction ?? 0)}
    ${sweep ? html`<div ?inert=${this.#sweep.stale}>${this.#renderSweep(sweep)}</div>` : nothing}
    ${this.fixed ? nothing : this.#renderLearning()}`;
  }

  #renderSweep(sweep: Sweep): TemplateResult {
    const { engine, network } = this.store;
    const now = network.links.every((link) => link.q === undefined) ? network.q : undefined;
    const { references, rows } = sweep.study;
    const refused = [...references, ...rows].find((row) => row.error);
    const flat = new Set(rows.filter((row) => row.result?.relative_sd === 0).map((row) => row.method));
    return html`${this.fixed ? nothing : chart(engine, [sweep, now], () => unreliabilityFigure(sweep, now))}
    ${
      rows.length > 0
        ? html`${chart(engine, [sweep, now], () => relativeErrorFigure(sweep, now))}
            <p class="note">
              The standard deviation of one sample over the mean. Towards the left, as failure gets rarer, a level line
              is a bounded relative error and a falling one a vanishing error. It is measured from the samples,
              so it drops too steeply, with hollow marks, once rare weights stop coming up. A line ends where its method saw no
              failure${flat.size > 0 ? `, or no variance (${[...flat].join(", ")})` : ""}.
            </p>`
        : nothing
    }
    ${refused ? html`<p class="note">At q = ${figure(refused.q)}, ${refused.method} gave no answer: ${refused.error}</p>` : nothing}`;
  }

  #renderLearning(): TemplateResult | typeof nothing {
    const { engine, answer, options, network } = this.store;
    const learning = answer.stale ? undefined : answer.result?.details?.learning;
    if (learning?.length) return chart(engine, [learning], () => learningFigure(learning));
    const learner = this.methods.find((method) => method.options.some(({ name }) => name === "alpha"));
    if (!learner || !suits(learner, network)) return nothing;
    const unset = withSettings(options, { ...options.settings, alpha: undefined });
    return html`<div class="row heading">
      <p class="note">${learner.name} learns how to mix cut and path. Answer with it to see α being learned here.</p>
      <button class="small" @click=${() => this.store.setOptions(withMethod(unset, learner))}>Use ${learner.name}</button>
    </div>`;
  }
}
