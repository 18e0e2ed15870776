import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { count, networkName } from "../../document/names";
import { ownAddress, withSetup } from "../../share/address";
import { type Setup, setupOf } from "../../share/setup";
import { iframeSnippet, scriptSnippet } from "../../share/snippets";
import { longestState, pack } from "../../share/state";
import { icon } from "../../ui/icons";
import { StoreElement } from "../../ui/store-element";
import "./exercise-form";
import type { Posed } from "./exercise-form";
import { dialogStyles } from "./styles";

/** Past this many characters, mail and chat programs begin to cut links short. */
const safeLength = 2000;

/** Takes a folder with or without its slash. */
function parseAddress(text: string): URL | null {
  if (!/^(https?|file):/i.test(text) || !URL.canParse(text)) return null;
  const url = new URL(text.replace(/[?#].*/, ""));
  if (!/(\/|\.html?)$/.test(url.pathname)) url.pathname += "/";
  return url;
}

function isLocal({ protocol, hostname }: URL): boolean {
  return protocol === "file:" || /^(localhost|127\.[\d.]+|\[::1])$/.test(hostname);
}

/** The network and its settings as a link, an iframe and a script. */
@customElement("netrel-share")
export class ShareDialog extends StoreElement {
  static override styles = [
    dialogStyles,
    css`
      section {
        margin-top: 1em;
      }
      .row h3 {
        margin: 0;
      }
      .row > div {
        flex: 1;
      }
      .row button {
        flex: none;
        min-width: 6.6em;
      }
      section p {
        margin: 0;
        font-size: 0.92em;
      }
      textarea {
        display: block;
        width: 100%;
        margin-block: 0.4em 0.3em;
        padding-block: 0.3em 0;
        background: var(--bg);
        font: 0.86em / 1.4 ui-monospace, monospace;
        resize: none;
        word-break: break-all;
      }
      .choices {
        flex-wrap: wrap;
        gap: 0.3em 1.5em;
      }
      input[type="url"] {
        flex: 1 1 14em;
      }
      .address {
        flex-wrap: wrap;
        margin-bottom: 0.3em;
      }
      .caution {
        color: var(--warning);
      }
    `,
  ];

  @state() private address = ownAddress();
  @state() private readOnly = false;
  @state() private onlyPanel = false;
  @state() private posing = false;
  @state() private exercise: Posed | null = null;
  /** Empty until it has been compressed. */
  @state() private packed = "";
  @state() private copy: { readonly text: string; readonly done: boolean } | null = null;
  private setup: Setup = {};

  override connectedCallback(): void {
    super.connectedCallback();
    this.readOnly = this.store.readOnly;
    this.setup = setupOf(this.store);
    void pack(this.setup.network ?? "", this.store.options).then((packed) => {
      this.packed = packed;
    });
  }

  protected override render(): TemplateResult {
    const page = parseAddress(this.address.trim());
    const { panel } = this.setup;
    return html`
      <p>Each holds the network and its settings. Nothing is uploaded.</p>
      <div class="row choices">
        ${this.posing ? nothing : this.renderChoice("Read-only, but for q", "readOnly")}
        ${this.renderChoice(panel ? "Only the open tab" : "Without the tabs", "onlyPanel")}
        ${this.renderChoice("Set an exercise", "posing")}
      </div>
      ${this.posing ? html`<netrel-exercise-form .store=${this.store} .changed=${this.pose}></netrel-exercise-form>` : nothing}
      ${page ? this.renderSnippets(page) : nothing}
      <section>
        <label class="row address">
          Address of netrel
          <input type="url" spellcheck="false" aria-invalid=${!page} .value=${this.address} @input=${this.onAddress}>
        </label>
        ${page ? nothing : html`<p class="error">Give a whole address, such as https://example.org/netrel/.</p>`}
        ${
          page && isLocal(page)
            ? html`<p class="caution">This works only on your computer. For others, name a copy on the web.</p>`
            : nothing
        }
      </section>
    `;
  }

  private readonly pose = (exercise: Posed | null): void => {
    this.exercise = exercise;
  };

  private renderChoice(label: string, field: "readOnly" | "onlyPanel" | "posing"): TemplateResult {
    const toggle = () => {
      this[field] = !this[field];
    };
    return html`<label class="row"><input type="checkbox" .checked=${this[field]} @change=${toggle}>${label}</label>`;
  }

  private renderSnippets(page: URL): TemplateResult {
    const { setup, posing, exercise } = this;
    const complete = !posing || exercise !== null;
    const packed = complete ? this.packed : "";
    const view: Setup = {
      ...((posing ? !exercise?.target : this.readOnly) && { readonly: "" }),
      ...(posing && { exercise: JSON.stringify(exercise) }),
      ...(setup.at && { at: setup.at }),
      ...(this.onlyPanel && { panels: setup.panel ?? "none" }),
      ...(setup.panel && { panel: setup.panel }),
    };
    if (packed.length > longestState) {
      return html`<section><p class="error">
        This network is too large for a link. Save it as a file, put that on the web beside netrel, and link to
        ${withSetup(page, { ...view, src: "network.json" })}
      </p></section>`;
    }
    const link = packed && withSetup(page, { ...view, state: packed });
    const frame = link && iframeSnippet(link, `netrel: ${networkName(this.store.network)}`);
    return html`
      ${this.renderSnippet("Link", "For mail, chat and handouts", link)}
      ${
        link.length > safeLength
          ? html`<p class="caution">It has ${count(link.length, "character")}: some mail and chat programs will cut it short.</p>`
          : nothing
      }
      ${this.renderSnippet("Iframe", "For Moodle, Canvas and other sites that strip scripts", frame)}
      ${this.renderSnippet("Script", "For your own pages and slides", complete ? scriptSnippet(page, { ...view, ...setup }) : "")}
    `;
  }

  private renderSnippet(title: string, use: string, text: string): TemplateResult {
    const copied = this.copy?.text === text ? this.copy.done : null;
    // Showing megabytes of text would freeze the dialog; the button copies them all the same.
    const shown = text.length > 50_000 && copied !== false ? `${text.slice(0, 1000)}… (press Copy for the rest)` : text;
    return html`<section>
      <div class="row">
        <div><h3>${title}</h3><p class="muted">${use}</p></div>
        <button class=${title === "Link" ? "primary" : ""} aria-label="Copy the ${title.toLowerCase()}" ?disabled=${!text}
          @click=${() => this.copyText(title, text)}>
          ${icon(copied ? "check" : "copy")} ${copied ? "Copied" : "Copy"}
        </button>
      </div>
      <textarea id=${title} aria-label=${title} rows="3" readonly spellcheck="false" .value=${shown}
        @focus=${({ target }: { target: HTMLTextAreaElement }) => target.select()}></textarea>
      <p role="status" class=${copied === false ? "caution" : "visually-hidden"}>
        ${copied === null ? "" : copied ? "Copied." : "This page may not use the clipboard. The text is selected: copy it with Ctrl+C or ⌘C."}
      </p>
    </section>`;
  }

  private onAddress({ target }: { target: HTMLInputElement }): void {
    this.address = target.value;
  }

  /** A frame, or a page without HTTPS, has no clipboard of its own. */
  private async copyText(title: string, text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      this.copy = { text, done: true };
    } catch {
      this.copy = { text, done: false };
      await this.updateComplete;
      this.renderRoot.querySelector<HTMLElement>(`#${title}`)?.focus();
    }
  }
}
