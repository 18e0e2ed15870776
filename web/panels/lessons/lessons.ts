import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { sentence } from "../../document/sentence";
import type { Store } from "../../store/store";
import { icon } from "../../ui/icons";
import { unbroken } from "../../ui/numbers";
import { forPointer } from "../../ui/pointer";
import { explained } from "../../ui/term";
import { Bookmark } from "../bookmark";
import { Panel, panelStyles } from "../panel";
import "../samples/samples";
import "../studies/compare";
import "../studies/curve";
import "../studies/demand";
import "../trials/trials";
import "../weak";
import "../why";
import { isMet, type Lesson, lessons, networkOf } from "./lesson";

const parts = { read: "Read", look: "Look", try: "Try", check: "Check" } as const;
type Part = keyof typeof parts;

/** One part shows at a time, so that a chart or a task is never below the fold. */
function partsOf({ compare, curve, weak, demand }: Lesson): Part[] {
  return compare || curve || weak || demand ? ["read", "look", "try", "check"] : ["read", "try", "check"];
}

/** An open lesson, and how far the student has come in it. */
interface Visit {
  readonly lesson: Lesson;
  /** The state of the store that its words are about. */
  readonly start: Pick<Store, "drawingId" | "revision" | "options">;
  readonly part: Part;
  readonly met?: boolean;
  readonly weighed?: boolean;
  readonly choice?: Lesson["choices"][number];
}

@customElement("netrel-lessons-panel")
export class LessonsPanel extends Panel {
  static override styles = [
    panelStyles,
    css`
      li button,
      .choices button {
        display: block;
        width: 100%;
        margin-bottom: 0.4em;
        padding: 0.35em 0.8em;
        font-weight: inherit;
        text-align: start;
      }
      li strong {
        display: block;
      }
      .icon {
        vertical-align: -0.25em;
      }
      h2 {
        outline: none;
      }
      .row {
        gap: 0.3em;
        margin-bottom: 0.45em;
      }
      .parts button {
        flex: 1;
      }
      .task {
        margin-bottom: 0.5em;
        font-weight: 550;
      }
      .onward {
        margin-top: 0.5em;
      }
    `,
  ];

  @state() private visit: Visit | null = null;
  @state() private error = "";
  /** The student's own drawing, as it was when the first lesson took its place. */
  #own: Store["saved"] | null = null;
  readonly #lessonDrawings = new Set<string>();
  readonly #passed = new Set<Lesson>();

  readonly bookmarks: readonly Bookmark[] = [
    new Bookmark(this, "lesson", {
      get: () => this.visit?.lesson.name,
      go: (name) => this.#begin(lessons.find((lesson) => lesson.name === name)),
    }),
    new Bookmark(this, "part", {
      get: () => (this.visit?.part === "read" ? undefined : this.visit?.part),
      go: (name) => this.#turnTo((this.visit && partsOf(this.visit.lesson).find((part) => part === name)) ?? "read"),
    }),
  ];

  #begin(lesson: Lesson | undefined): void {
    const { drawingId, revision, options } = this.store;
    this.visit = lesson ? { lesson, start: { drawingId, revision, options }, part: "read" } : null;
    if (lesson) this.#lessonDrawings.add(drawingId);
  }

  #note(progress: Partial<Visit>): void {
    this.visit &&= { ...this.visit, ...progress };
  }

  #turnTo(part: Part): void {
    this.#note({ part });
    const tool = part === "try" && this.visit?.lesson.task.tool;
    // The page may be in the middle of drawing itself.
    if (tool) queueMicrotask(() => this.store.set({ tool }));
  }

  async #start(lesson: Lesson): Promise<void> {
    const { store } = this;
    try {
      const example = await store.engine.call("example", lesson.example);
      await store.ready();
      if (!this.isConnected) return;
      if (!this.#lessonDrawings.has(store.drawingId)) this.#own = store.saved;
      await store.open(networkOf(lesson, example), lesson.options);
      store.markTemporary();
      this.#begin(lesson);
      this.error = "";
      await this.#focus("h2");
    } catch (error) {
      this.error = sentence(error);
    }
  }

  async #close(): Promise<void> {
    const index = this.visit ? lessons.indexOf(this.visit.lesson) : 0;
    this.visit = null;
    await this.#focus(`li:nth-child(${index + 1}) button`);
  }

  /** The button that was pressed is gone, so the keyboard needs somewhere to go on from. */
  async #focus(selector: string): Promise<void> {
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>(selector)?.focus();
  }

  protected override willUpdate(): void {
    const { visit, store } = this;
    if (visit?.start.drawingId !== store.drawingId) return;
    if (!visit.met && isMet(visit.lesson, store, visit.weighed ?? false)) this.#note({ met: true });
    if (this.visit?.met && visit.choice?.right) this.#passed.add(visit.lesson);
  }

  protected override render(): TemplateResult {
    return html`${this.error ? html`<p class="error" role="alert">${this.error}</p>` : nothing}
    ${this.visit ? this.#renderLesson(this.visit) : this.#renderList()}`;
  }

  #renderReturn(): TemplateResult | typeof nothing {
    const own = this.#own;
    if (!own || !this.#lessonDrawings.has(this.store.drawingId)) return nothing;
    const back = () => this.store.reopen(own).then(() => this.#close());
    return html`<button class="small" @click=${back}>Back to my drawing</button>`;
  }

  #renderList(): TemplateResult {
    const { readOnly } = this.store;
    return html`<div class="row">
        <p class="note">A lesson opens a network of its own, and ${readOnly ? "this one cannot be replaced" : "keeps yours"}.</p>
        ${this.#renderReturn()}
      </div>
      <ol>
        ${lessons.map(
          (lesson, index) => html`<li>
            <button ?disabled=${readOnly} @click=${() => this.#start(lesson)}>
              <strong>${index + 1}. ${lesson.title} ${this.#passed.has(lesson) ? tick("Passed") : nothing}</strong>
              <span class="note">${lesson.teaser}</span>
            </button>
          </li>`,
        )}
      </ol>`;
  }

  #renderLesson(visit: Visit): TemplateResult {
    const { lesson, part, met, choice } = visit;
    const all = partsOf(lesson);
    const done = { read: false, look: false, try: met, check: choice?.right };
    const [nextPart, nextLesson] = [all[all.indexOf(part) + 1], lessons[lessons.indexOf(lesson) + 1]];
    const onward = () => {
      if (nextPart) this.#turnTo(nextPart);
      void (nextPart ? this.#focus("h2") : nextLesson ? this.#start(nextLesson) : this.#close());
    };
    return html`<div class="row">
        <h2 tabindex="-1">${lessons.indexOf(lesson) + 1}. ${lesson.title}</h2>
        <button class="small" @click=${() => this.#close()}>All lessons</button>
      </div>
      <nav class="row parts" aria-label="Parts of the lesson">
        ${all.map(
          (each) => html`<button class="small" aria-pressed=${each === part} @click=${() => this.#turnTo(each)}>
            ${parts[each]}${done[each] ? tick("done") : nothing}
          </button>`,
        )}
      </nav>
      ${this.#renderChanged(visit)} ${keyed(visit.start, this.#renderPart(visit))}
      <div class="row onward">
        <button class="small ${part === "read" || part === "look" || done[part] ? "primary" : ""}" @click=${onward}>
          ${nextPart ? `Next: ${parts[nextPart]}` : nextLesson ? "Next lesson" : "Finish"}
        </button>
        ${this.#renderReturn()}
      </div>`;
  }

  #renderChanged({ lesson, start, part }: Visit): TemplateResult | typeof nothing {
    const { drawingId, revision, options, readOnly } = this.store;
    // Changes are what the later parts ask for.
    const quoted = part === "read" || part === "look";
    if (start.drawingId === drawingId && (!quoted || (start.revision === revision && start.options === options)))
      return nothing;
    return html`<div class="row">
      <p class="doubt" role="status">The network or its settings have changed, so the text may no longer hold.</p>
      <button class="small" ?hidden=${readOnly} @click=${() => this.#start(lesson)}>Start again</button>
    </div>`;
  }

  #renderPart({ lesson, part, met, choice }: Visit): TemplateResult {
    const { store } = this;
    const { text, why, compare, curve, weak, demand, samples, task, question, choices } = lesson;
    switch (part) {
      case "read":
        return html`${text.map((paragraph) => html`<p>${explained(unbroken(paragraph))}</p>`)}
        ${why && html`<netrel-why .store=${store}></netrel-why>`}`;
      case "look":
        return html`${compare && html`<netrel-compare-panel fixed .store=${store} .settings=${compare}></netrel-compare-panel>`}
        ${curve && html`<netrel-curve-panel fixed .store=${store} .settings=${curve}></netrel-curve-panel>`}
        ${demand && html`<netrel-demand-panel .store=${store}></netrel-demand-panel>`}
        ${samples && html`<netrel-samples-panel .store=${store}></netrel-samples-panel>`}
        ${weak && html`<netrel-weak-panel .store=${store}></netrel-weak-panel>`}`;
      case "try":
        return html`<p class="task" role="status">
            ${met ? html`<span class="good">${tick("Done.")} ${unbroken(task.done)}</span>` : unbroken(forPointer(task.text))}
          </p>
          ${task.goal.weighed && html`<netrel-trials-panel .store=${store} @weighed=${() => this.#note({ weighed: true })}></netrel-trials-panel>`}`;
      case "check":
        return html`<p class="task" id="question">${unbroken(question)}</p>
          <div class="choices" role="group" aria-labelledby="question">
            ${choices.map((each) => html`<button aria-pressed=${each === choice} @click=${() => this.#note({ choice: each })}>${unbroken(each.text)}</button>`)}
          </div>
          <p role="status" class=${choice?.right ? "good" : "doubt"}>
            ${choice ? `${choice.right ? "Right." : "Not quite."} ${unbroken(choice.reply)}` : ""}
          </p>`;
    }
  }
}

const tick = (meaning: string): TemplateResult =>
  html`<span class="good">${icon("check")}<span class="visually-hidden"> ${meaning}</span></span>`;
