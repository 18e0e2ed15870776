import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { shortName } from "../../document/element-names";
import { count } from "../../document/names";
import type { Network, Options, Sample, Samples, Trace } from "../../engine/protocol";
import { methodChoice, suits, withMethod } from "../../store/options";
import { menu } from "../../ui/fields";
import { figure, whole, worded } from "../../ui/numbers";
import { forPointer } from "../../ui/pointer";
import { explained } from "../../ui/term";
import { Bookmark, countIn } from "../bookmark";
import { chart } from "../charts/chart";
import { weightsFigure } from "../charts/weights";
import { Computation } from "../computation";
import { csvButton } from "../csv";
import { Panel, panelStyles } from "../panel";
import { failures, weight } from "./narration";
import "./player";
import type { Player } from "./player";
import { thumbnail, thumbnailStyles } from "./thumbnail";

const gallerySize = 8;
const scenarios = "scenarios";
/** Go picks the method that suits the network. */
const importance = "importance";

/** Samples with the network and the options that drew them, which a trace must repeat. */
interface Draw extends Samples {
  readonly network: Network;
  readonly revision: number;
  readonly options: Options;
}

/** A gallery of samples or failure scenarios, their weights, and a player for the one picked. */
@customElement("netrel-samples-panel")
export class SamplesPanel extends Panel {
  static override styles = [
    panelStyles,
    thumbnailStyles,
    css`
      .source {
        align-items: end;
      }
      .gallery {
        display: grid;
        grid-template-columns: repeat(4, minmax(0, 1fr));
        gap: 0.35em;
        margin-bottom: 0.8em;
      }
      .gallery button {
        display: block;
        width: 100%;
        padding: 0.15em 0;
        font-size: 0.8em;
        white-space: nowrap;
      }
      .gallery button[aria-pressed="true"] {
        box-shadow: 0 0 0 1.5px var(--accent);
      }
    `,
  ];

  /** The user's pick of a source, which holds until the answer's method changes. */
  @state() private pick: { readonly source: string; readonly over: string | undefined } | null = null;
  @state() private redraws = 0;
  @state() private picked: Sample | null = null;

  /** Before the computations, whose inputs they set. */
  readonly bookmarks: readonly Bookmark[] = [
    new Bookmark(this, "source", {
      get: () => (this.pick?.over === this.store.options.method ? this.pick?.source : undefined),
      go: (source) => {
        this.pick = { source, over: this.store.options.method };
      },
    }),
    new Bookmark(this, "draw", {
      get: () => this.redraws,
      go: (text) => {
        this.redraws = countIn(text);
      },
    }),
    new Bookmark(this, "sample", {
      get: () => (this.#sample === this.picked ? this.picked.index + 1 : undefined),
      ready: () => this.#draw.current?.revision === this.store.revision,
      go: (text) => {
        const draw = this.#draw.current;
        const sample = draw?.samples.find(({ index }) => index + 1 === countIn(text));
        if (!draw || !sample) return;
        this.picked = sample;
        if (draw.method === scenarios)
          void worded(() => this.paint({ caption: this.#describe(draw, sample).caption, configuration: sample }));
      },
    }),
  ];

  readonly #draw: Computation<Draw> = new Computation<Draw>(this, {
    inputs: () => [this.store.revision, this.store.options, this.#source, this.redraws],
    ready: () => this.methods.length > 0,
    compute: async (signal) => {
      const { engine, effective: network, revision } = this.store;
      const options = this.#options();
      const samples = await engine.call("samples", { network, options, count: gallerySize }, { signal });
      return { ...samples, network, revision, options };
    },
  });

  readonly #trace = new Computation<Trace>(this, {
    inputs: () => [this.#draw.current, this.#sample],
    ready: () => this.#sample !== undefined && this.#draw.current?.method !== scenarios,
    compute: (signal) => {
      const { network, options = {} } = this.#draw.current ?? this.store;
      return this.store.engine.call("trace", { network, options, index: this.#sample?.index ?? 0 }, { signal });
    },
    settle: 0,
  });

  /** A move keeps the samples. The small drawings follow it once it rests, so that dragging stays smooth. */
  readonly #rested = new Computation<Pick<Draw, "network" | "revision">>(this, {
    inputs: () => [this.store.network],
    compute: async () => ({ network: this.store.network, revision: this.store.revision }),
  });

  get #source(): string {
    const { options, network } = this.store;
    const name = this.pick && this.pick.over === options.method ? this.pick.source : options.method;
    if (name === importance) return name;
    const method = this.method(name);
    return method?.sampler && suits(method, network) ? method.name : scenarios;
  }

  /** The sample that the player shows: the one picked, or else the first. */
  get #sample(): Sample | undefined {
    const samples = this.#draw.current?.samples;
    return samples?.find((sample) => sample === this.picked) ?? samples?.[0];
  }

  #options(): Options {
    const { options } = this.store;
    const method = this.method(this.#source) ?? this.method("auto");
    const seed = (options.seed ?? 1) + this.redraws;
    if (this.#source === importance) return { method: importance, seed };
    return { ...(method ? withMethod(options, method) : options), seed };
  }

  protected override updated(): void {
    if (this.#draw.current === null) this.paint(null);
  }

  protected override render(): TemplateResult {
    const { network, options } = this.store;
    const sources = [
      { value: scenarios, label: "True failure scenarios" },
      { value: importance, label: "Importance sampling, step by step" },
      ...this.methods.filter((method) => method.sampler).map((method) => methodChoice(method, network)),
    ];
    const choose = (source: string) => {
      this.pick = { source, over: options.method };
    };
    const draw = this.#draw.value;
    const step = () => {
      choose(importance);
      this.renderRoot.querySelector("select")?.focus({ preventScroll: true });
    };
    return html`${
      this.#source === scenarios
        ? html`<div class="row"><button class="primary" @click=${step}>Step through a sample</button></div>`
        : this.#renderPlayer()
    }
      <div class="row source">
        ${menu("Draw from", sources, this.#source, choose)}
        <button @click=${() => this.redraws++}>Draw others</button>
      </div>
      ${this.#draw.renderStatus({ busy: "Drawing samples…", done: draw?.note ?? "" })}
      ${this.#draw.current?.doubt ? html`<p class="doubt">${this.#draw.current.doubt}</p>` : nothing}
      ${draw?.samples.length ? html`<div ?inert=${this.#draw.stale}>${this.#renderDraw(draw)}</div>` : nothing}`;
  }

  #renderDraw(draw: Draw): TemplateResult {
    const weighted = draw.method !== scenarios;
    const table = () => [
      ["sample", "log10_weight", "terminals_apart", "failed"],
      ...draw.samples.map(({ index, log10_weight, apart, failed }) => [
        index + 1,
        weighted ? (log10_weight ?? "-Inf") : null,
        apart,
        failed.map((element) => shortName(draw.network, element)).join("; "),
      ]),
    ];
    return html`<div class="row">
        <h2>${weighted ? `Samples of ${draw.method}, and their weights` : "Scenarios"}</h2>
        ${csvButton(this.store.engine, "Samples", table)}
      </div>
      <ul class="gallery">
        ${draw.samples.map((sample) => this.#renderSample(draw, sample))}
      </ul>
      ${weighted ? this.#renderWeights(draw) : html`<p class="note">${forPointer("Click one to see it on the network.")}</p>`}`;
  }

  #describe(draw: Draw, sample: Sample) {
    const weighted = draw.method !== scenarios;
    const { network } = this.#rested.value?.revision === draw.revision ? this.#rested.value : draw;
    const outcome = sample.flow ? `short ${figure(sample.flow.shortfall)}` : `${whole(sample.failed.length)} failed`;
    const label = weighted ? weight(sample.log10_weight, 2) : outcome;
    const name = weighted ? `Sample ${sample.index + 1}, weight ${label}` : `Scenario ${sample.index + 1}`;
    return { network, label, caption: `${name}: ${failures(network, sample)}` };
  }

  #renderSample(draw: Draw, sample: Sample): TemplateResult {
    const { network, label, caption } = this.#describe(draw, sample);
    const stepped = draw.method !== scenarios;
    const shown = stepped ? sample === this.#sample : this.store.overlay?.configuration === sample;
    const toggle = async () => {
      this.picked = sample;
      if (!stepped) return this.paint(shown ? null : { caption, configuration: sample });
      // The player paints a sample that has steps, so that the two agree.
      await this.updateComplete;
      if (shown) this.renderRoot.querySelector<Player>("netrel-player")?.rewind();
    };
    return html`<li>
      <button aria-label=${caption} aria-pressed=${shown} @click=${toggle}>
        ${guard([network, sample], () => thumbnail(network, sample))}${label}
      </button>
    </li>`;
  }

  #renderPlayer(): TemplateResult | typeof nothing {
    const trace = this.#trace.value;
    if (this.#draw.stale || !this.#sample) return nothing;
    if (trace === null || !(this.#trace.busy || this.#trace.status === "done")) {
      return this.#trace.renderStatus({ busy: "Replaying the sample…", done: "" });
    }
    return html`<netrel-player ?inert=${this.#trace.stale} .store=${this.store} .trace=${trace} .finished=${this.#sample === this.picked}></netrel-player>`;
  }

  #renderWeights({ method, log10_weights: weights }: Draw): TemplateResult {
    const { engine, answer } = this.store;
    const zeros = weights.filter((log) => log === null).length;
    const all = count(weights.length, "sample");
    if (zeros === weights.length) return html`<p class="note">Not one of ${all} has a weight above 0.</p>`;
    const value = answer.status === "done" && !answer.stale ? (answer.result?.unreliability ?? null) : null;
    return html`${chart(engine, [weights, value], () => weightsFigure(method, weights, value))}
      <p class="note">
        ${all}${zeros > 0 ? `, of which ${whole(zeros)} weigh 0 and are left out` : ""}. The closer the ${explained("weights")} keep to
        the answer, the better the method. A few heavy ones far to the right are a bad sign.
      </p>`;
  }
}
