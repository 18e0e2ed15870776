import { css, html, LitElement, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import "./shortcuts";
import { dialogStyles } from "./styles";

const shortcuts = "shortcuts";
const titles: Record<string, string> = {
  guide: "Guide",
  [shortcuts]: "Gestures and shortcuts",
  studies: "Studies",
  trust: "Trust",
  methods: "Methods",
  formats: "Files",
  embedding: "Embedding",
};

@customElement("netrel-help")
export class Help extends LitElement {
  static override styles = [
    dialogStyles,
    css`
      nav.row {
        flex-wrap: wrap;
        margin-bottom: 1em;
      }
      article {
        max-width: 52em;
      }
      article :is(h3, h4, h5) {
        margin: 1.2em 0 0.4em;
        font-size: 1.1em;
        outline: none;
      }
      article h3 {
        margin-top: 0;
        font-size: 1.3em;
      }
      article ul {
        margin-bottom: 0.75em;
        padding-inline-start: 1.3em;
        list-style: disc;
      }
      table,
      pre {
        display: block;
        margin: 0 0 1em;
        overflow-x: auto;
        overflow-wrap: normal;
      }
      button.link {
        all: unset;
        color: var(--accent);
        cursor: pointer;
        text-decoration: underline;
      }
      button.link:focus-visible {
        outline: 2px solid var(--accent);
      }
    `,
  ];

  @state() page = "guide";

  @state() private pages: Readonly<Record<string, string>> | null = null;
  @state() private notice = "Loading…";

  protected override async firstUpdated(): Promise<void> {
    try {
      this.pages = (await import("./manual")).pages;
    } catch {
      this.notice = "The manual could not be loaded. Check the connection and reload the page.";
    }
  }

  protected override render(): TemplateResult {
    return html`<nav class="row" aria-label="Help">
        ${Object.entries(titles).map(
          ([page, title]) =>
            html`<button aria-pressed=${page === this.page} @click=${() => this.turnTo(page)}>${title}</button>`,
        )}
      </nav>
      ${
        this.page === shortcuts
          ? html`<netrel-shortcuts></netrel-shortcuts>`
          : html`<article @click=${this.follow}>${this.pages ? unsafeHTML(this.pages[this.page]) : this.notice}</article>`
      }`;
  }

  private turnTo(page: string): void {
    this.page = page;
  }

  private async follow({ target }: { target: Element }): Promise<void> {
    const link = target.closest<HTMLElement>("button.link")?.dataset;
    if (!link) return;
    this.turnTo(link.page || this.page);
    await this.updateComplete;
    const heading = this.shadowRoot?.getElementById(link.section ?? "") ?? this.renderRoot.querySelector("h3");
    heading?.focus();
  }
}
