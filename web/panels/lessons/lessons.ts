import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { sentence } from "../../document/sentence";
import type { Calls, Group, Network, Options } from "../../engine/protocol";
import { Bookmark } from "../bookmark";
import { Panel, panelStyles } from "../panel";
import "../samples/samples";
import "../studies/compare";
import "../studies/curve";
import type { CurveSettings } from "../studies/curve";
import "../studies/demand";
import type { StudySettings } from "../studies/study";
import "../weak";
import data from "./lessons.json";

/** A network to open, a few sentences on it, and the panel that bears them out. */
interface Lesson {
  /** What links call it. */
  readonly name: string;
  readonly title: string;
  readonly teaser: string;
  readonly example: Calls["example"]["request"];
  readonly q: number;
  /** For the nodes that are not terminals. */
  readonly nodeQ?: number;
  readonly groups?: readonly Group[];
  readonly options: Options;
  readonly text: readonly string[];
  readonly compare?: StudySettings;
  readonly curve?: CurveSettings;
  readonly weak?: boolean;
  readonly demand?: boolean;
  readonly samples?: boolean;
}

const lessons: readonly Lesson[] = data;

function networkOf({ q, nodeQ, groups = [] }: Lesson, example: Network): Network {
  const nodes = example.nodes.map((node) =>
    nodeQ === undefined || example.terminals.includes(node.id) ? node : { ...node, q: nodeQ },
  );
  return { ...example, q, nodes, groups };
}

@customElement("netrel-lessons-panel")
export class LessonsPanel extends Panel {
  static override styles = [
    panelStyles,
    css`
      li button {
        display: block;
        width: 100%;
        margin-bottom: 0.5em;
        padding: 0.55em 0.8em;
        font-weight: inherit;
        text-align: start;
      }
      li strong {
        display: block;
      }
      nav.row {
        justify-content: space-between;
      }
      article h2 {
        font-size: 1.15em;
        outline: none;
      }
    `,
  ];

  /** The open lesson, and the state of the store that its words are about. */
  @state() private open: { readonly index: number; readonly revision: number; readonly options: Options } | null = null;
  @state() private error = "";

  constructor() {
    super();
    new Bookmark(this, "lesson", {
      get: () => (this.open ? lessons[this.open.index]?.name : undefined),
      go: (name) => {
        const index = lessons.findIndex((lesson) => lesson.name === name);
        this.open = index < 0 ? null : { index, revision: this.store.revision, options: this.store.options };
      },
    });
  }

  async #start(index: number): Promise<void> {
    const lesson = lessons[index];
    if (!lesson) return;
    try {
      const example = await this.store.engine.call("example", lesson.example);
      if (!this.isConnected) return;
      await this.store.open(networkOf(lesson, example), lesson.options);
      const { revision, options } = this.store;
      this.open = { index, revision, options };
      this.error = "";
      await this.#focus("article h2");
    } catch (error) {
      this.error = sentence(error);
    }
  }

  /** The button that was pressed is gone, so the keyboard needs somewhere to go on from. */
  async #focus(selector: string): Promise<void> {
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>(selector)?.focus();
  }

  protected override render(): TemplateResult {
    const lesson = this.open && lessons[this.open.index];
    return html`${this.error ? html`<p class="error" role="alert">${this.error}</p>` : nothing}
    ${this.open && lesson ? this.#renderLesson(lesson, this.open.index) : this.#renderList()}`;
  }

  #renderList(): TemplateResult {
    const { readOnly } = this.store;
    return html`<p class="note">
        ${
          readOnly
            ? "A lesson opens a network of its own, and this one cannot be replaced."
            : "A lesson opens a network of its own and runs it. Undo brings yours back."
        }
      </p>
      <ol>
        ${lessons.map(
          ({ title, teaser }, index) => html`<li>
            <button ?disabled=${readOnly} @click=${() => this.#start(index)}>
              <strong>${index + 1}. ${title}</strong> <span class="note">${teaser}</span>
            </button>
          </li>`,
        )}
      </ol>`;
  }

  #renderLesson(lesson: Lesson, index: number): TemplateResult {
    const { revision, options } = this.store;
    const intact = this.open?.revision === revision && this.open.options === options;
    const close = () => {
      this.open = null;
      void this.#focus(`li:nth-child(${index + 1}) button`);
    };
    return html`<nav class="row" aria-label="Lessons">
        <button class="small" @click=${close}>All lessons</button>
        ${index + 1 < lessons.length ? html`<button class="small" @click=${() => this.#start(index + 1)}>Next lesson</button>` : nothing}
      </nav>
      <article>
        <h2 tabindex="-1">${index + 1}. ${lesson.title}</h2>
        ${
          intact
            ? nothing
            : html`<div class="row">
                <p class="doubt" role="status">The network or its settings have changed, so the text may no longer hold.</p>
                <button class="small" @click=${() => this.#start(index)}>Start again</button>
              </div>`
        }
        ${lesson.text.map((paragraph) => html`<p>${paragraph}</p>`)} ${keyed(this.open, this.#renderEvidence(lesson))}
      </article>`;
  }

  #renderEvidence({ compare, curve, weak, demand, samples }: Lesson): TemplateResult {
    const { store } = this;
    return html`
      ${compare && html`<netrel-compare-panel fixed .store=${store} .settings=${compare}></netrel-compare-panel>`}
      ${curve && html`<netrel-curve-panel fixed .store=${store} .settings=${curve}></netrel-curve-panel>`}
      ${demand ? html`<netrel-demand-panel .store=${store}></netrel-demand-panel>` : nothing}
      ${samples ? html`<netrel-samples-panel .store=${store}></netrel-samples-panel>` : nothing}
      ${weak ? html`<netrel-weak-panel .store=${store}></netrel-weak-panel>` : nothing}
    `;
  }
}
