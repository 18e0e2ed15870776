import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { listNames } from "../document/element-names";
import type { Reply } from "../engine/protocol";
import { unbroken } from "../ui/numbers";
import { explained } from "../ui/term";
import { Computation } from "./computation";
import { Panel, panelStyles } from "./panel";

type Term = NonNullable<Reply<"leadingTerm">["term"]>;
type Cut = Term["cuts"][number];

/** "Why this number": the leading term of the answer, with a button for each of its cuts. */
@customElement("netrel-why")
export class Why extends Panel {
  static override styles = [
    panelStyles,
    css`
      /* The term comes after the answer, and must not move what lies below. */
      :host {
        min-height: 5.2em;
        margin: 0.5em 0 0.3em;
        font-size: 0.93em;
        line-height: 1.35;
      }
      p {
        margin: 0 0 0.3em;
      }
      .row {
        gap: 0.3em;
        margin: 0;
      }
      button.small {
        font-size: 0.92em;
      }
    `,
  ];

  /** How many cuts get a button of their own. */
  @property({ type: Number }) most = 3;
  /** The cuts that were pressed, which stay lit when the pointer has left. */
  @state() private held: Cut | Term | null = null;

  readonly #term = new Computation<Reply<"leadingTerm">>(this, {
    inputs: () => [this.store.revision, this.store.trustedResult],
    ready: () => this.store.trustedResult !== null,
    compute: (signal) => {
      const { engine, effective: network, trustedResult } = this.store;
      return engine.call("leadingTerm", { network, unreliability: trustedResult?.unreliability ?? 0 }, { signal });
    },
    settle: 100,
  });

  protected override willUpdate(): void {
    if (!this.painting) this.held = null;
  }

  #light(subject: Cut | Term | null): void {
    if (!subject) this.paint(null);
    else if ("cuts" in subject) {
      const highlight = [...new Set(subject.cuts.flatMap(({ elements }) => elements))];
      this.paint({ caption: `All that is in ${subject.source}. ${subject.verdict}`, highlight });
    } else {
      const names = listNames(this.store.network, subject.elements);
      this.paint({ caption: `The cut ${names} is down in ${subject.share} of failures`, highlight: subject.elements });
    }
  }

  protected override render(): TemplateResult | typeof nothing {
    const { store } = this;
    const term = this.#term.value?.term;
    if (!term || (store.answer.status !== "running" && !store.trustedResult)) return nothing;
    const { stale } = this.#term;
    const { formula, source, verdict, cuts } = term;
    const shown = cuts.length > this.most ? cuts.slice(0, this.most - 1) : cuts;
    const name = ({ elements, share }: Cut, i: number) =>
      `${elements.length > 2 || stale ? `Cut ${i + 1}` : listNames(store.network, elements)}: ${share}`;
    return html`<div ?inert=${stale}>
      <p>Why this number: <strong>${unbroken(formula)}</strong> from ${explained(source)}. ${verdict}</p>
      <div class="row" role="group" aria-label="Cuts">
        ${shown.map((cut, i) => this.#renderButton(cut, name(cut, i)))}
        ${shown === cuts ? nothing : this.#renderButton(term, `All ${cuts.length}`)}
        <slot></slot>
      </div>
    </div>`;
  }

  #renderButton(subject: Cut | Term, label: string): TemplateResult {
    // Passing over a button must not take the canvas from a panel that is using it.
    const preview = (shown: Cut | Term | null) => (this.painting || !this.store.overlay) && this.#light(shown);
    const toggle = () => {
      this.held = this.held === subject ? null : subject;
      this.#light(this.held);
    };
    return html`<button class="small" aria-pressed=${this.held === subject} @click=${toggle}
      @pointerenter=${({ pointerType }: PointerEvent) => pointerType !== "touch" && preview(subject)}
      @pointerleave=${() => preview(this.held)} @focus=${() => preview(subject)} @blur=${() => preview(this.held)}>${label}</button>`;
  }
}
