import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { glossary } from "./glossary";

/** A word that shows its meaning beside itself when it is pressed. */
@customElement("netrel-term")
export class Term extends LitElement {
  static override styles = css`
    button {
      all: unset;
      cursor: help;
      text-decoration: underline dotted;
      text-underline-offset: 0.2em;
    }
    button:focus-visible {
      outline: 2px solid var(--accent);
    }
    [popover] {
      box-sizing: border-box;
      width: min(20em, 100vw - 16px);
      margin: 0;
      padding: 0.6em 0.8em;
      border: 1px solid var(--line);
      border-radius: var(--radius);
      background: var(--surface);
      box-shadow: 0 4px 16px rgb(0 0 0 / 0.18);
      color: var(--text);
      font-weight: 400;
      text-align: start;
      white-space: normal;
    }
  `;

  @property() word = "";
  @property() meaning = "";
  @state() private open = false;
  @query("[popover]") private note!: HTMLElement;

  protected override render(): TemplateResult {
    return html`<button popovertarget="note">${this.word}</button><span id="note" popover role="status"
      @beforetoggle=${this.onToggle}>${this.open ? this.meaning : nothing}</span>`;
  }

  private onToggle({ newState }: ToggleEvent): void {
    this.open = newState === "open";
    if (!this.open) return;
    addEventListener("scroll", () => this.open && this.note.hidePopover(), { once: true, passive: true });
    const { left, top, bottom } = this.getBoundingClientRect();
    const { clientWidth: width } = document.documentElement;
    const below = top < innerHeight / 2;
    const x = `clamp(8px, ${left}px, ${width - 8}px - 20em)`;
    this.note.style.inset = below ? `${bottom + 4}px auto auto ${x}` : `auto auto ${innerHeight - top + 4}px ${x}`;
  }
}

const anyTerm = new RegExp(glossary.map(([pattern]) => `\\b(${pattern})\\b`).join("|"), "gi");

/** The text, in which the first mention of each term of the glossary explains itself. */
export function explained(text: string): TemplateResult {
  const parts: unknown[] = [];
  const seen = new Set<number>();
  let end = 0;
  for (const match of text.matchAll(anyTerm)) {
    const entry = match.findLastIndex(Boolean) - 1;
    if (seen.has(entry)) continue;
    seen.add(entry);
    parts.push(
      text.slice(end, match.index),
      html`<netrel-term .word=${match[0]} .meaning=${glossary[entry]?.[1] ?? ""}></netrel-term>`,
    );
    end = match.index + match[0].length;
  }
  return html`${parts}${text.slice(end)}`;
}
