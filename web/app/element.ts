import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { copy, paste } from "../editor/clipboard";
import "../editor/element";
import { classMap } from "lit/directives/class-map.js";
import type { EditorElement } from "../editor/element";
import { openFile, openText } from "../store/files";
import { iconButton } from "../ui/icons";
import { renderBar, renderMessage } from "./bar";
import { Dialogs } from "./dialogs";
import { Divider } from "./divider";
import { toggleFullScreen } from "./full-screen";
import { layoutStyles } from "./layout-styles";
import "./exercise";
import "./headline";
import "./slider";
import type { Store } from "../store/store";
import { controls, tokens } from "../ui/theme";
import { appStyles } from "./styles";
import { Tabs } from "./tabs";

const darkScheme = "(prefers-color-scheme: dark)";

/** Whether the event is for a field, which has its own use for keys and the clipboard. */
function inField(event: Event): boolean {
  const [target] = event.composedPath();
  return target instanceof Element && target.matches("textarea, select, input:not([type=checkbox], [type=range])");
}

/** All that shows of the app: the drawing, its answer and the panels. `<netrel-app>` wraps it for the page. */
@customElement("netrel-shell")
export class Shell extends LitElement {
  static override styles = [controls, appStyles, layoutStyles, tokens];

  /** The app has the page to itself: it takes stray keys, and the wheel zooms. */
  @property({ type: Boolean, reflect: true }) standalone = false;
  /** Absent, the app follows the system. */
  @property({ reflect: true }) theme: "light" | "dark" | null = null;

  @state() private dropping = false;
  @query("netrel-editor") private editor!: EditorElement;
  @query(".body") private body!: HTMLElement;
  /** Side by side with room to spare, side by side without, or one above the other. */
  @state() private layout: "wide" | "medium" | "column" = "wide";
  private readonly resizes = new ResizeObserver(([entry]) => entry && this.measure(entry.contentRect));
  private readonly divider = new Divider(
    () => this.body,
    () => this.requestUpdate(),
  );
  private readonly dialogs: Dialogs;
  private readonly tabs: Tabs;
  private connection = new AbortController();

  constructor(private readonly store: Store) {
    super();
    this.dialogs = new Dialogs(store);
    this.tabs = new Tabs(store);
    store.subscribe(() => this.requestUpdate());
  }

  override focus(): void {
    void this.updateComplete.then(() => this.editor.updateComplete).then(() => this.editor.focus());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.connection = new AbortController();
    const { signal } = this.connection;
    // Browsers send clipboard events to the body when the focus is on nothing editable.
    for (const type of ["copy", "cut", "paste"] as const) {
      document.addEventListener(type, (event) => this.onClipboard(event), { signal });
    }
    document.addEventListener("keydown", (event) => this.onStrayKey(event), { signal });
    document.addEventListener("visibilitychange", () => this.store.save(), { signal });
    window.addEventListener("pagehide", () => this.store.save(), { signal });
    if (this.standalone) window.addEventListener("beforeunload", (event) => this.onLeave(event), { signal });
    this.addEventListener("fullscreenchange", () => this.requestUpdate(), { signal });
    this.resizes.observe(this);
    this.measure(this.getBoundingClientRect());
    matchMedia(darkScheme).addEventListener("change", () => this.requestUpdate(), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.connection.abort();
    this.resizes.disconnect();
    this.store.save();
    // Leaving the page ends a dialog's modality.
    this.store.set({ dialog: null });
  }

  protected override updated(): void {
    this.dialogs.sync();
    this.divider.sync();
  }

  private get scheme(): "light" | "dark" {
    return this.theme ?? (matchMedia(darkScheme).matches ? "dark" : "light");
  }

  protected override render(): TemplateResult {
    const { store, standalone, layout } = this;
    const full = this.matches(":fullscreen");
    const last = standalone
      ? iconButton("theme", "Switch between light and dark", () => this.switchTheme())
      : iconButton(full ? "shrink" : "expand", full ? "Leave full screen" : "Full screen", () =>
          toggleFullScreen(this, store),
        );
    const guest = !standalone && !full;
    const open = this.tabs.open !== undefined;
    const crowded = layout === "column" && open;
    return html`<div class=${classMap({ app: true, guest, dropping: this.dropping })} lang="en" @keydown=${this.onKey}
      @dragover=${this.onDragOver} @dragleave=${this.onDragLeave} @drop=${this.onDrop}>
      ${renderBar(store, standalone, last)}
      <div role="alert">${store.message ? renderMessage(store, store.message) : nothing}</div>
      <div class="body ${layout} ${open ? "open" : ""}">
        <netrel-editor .store=${store} ?standalone=${!guest} ?crowded=${crowded} scheme=${this.scheme}></netrel-editor>
        <netrel-slider .store=${store} ?compact=${layout !== "wide"} ?crowded=${crowded}></netrel-slider>
        ${this.divider.render(layout !== "column")}
        <div class="headline scrolls" tabindex="0">
          <netrel-headline .store=${store} ?compact=${layout !== "wide"}></netrel-headline>
        </div>
        <div class="panels" tabindex="-1">
          ${store.exercise ? html`<netrel-exercise class="scrolls" .store=${store}></netrel-exercise>` : nothing}
          ${this.tabs.render()}
        </div>
      </div>
      ${this.dialogs.render()}
    </div>`;
  }

  private measure({ width, height }: DOMRectReadOnly): void {
    if (width === 0) return;
    if (width < 600 || (width < 900 && height > 1.2 * width)) this.layout = "column";
    else this.layout = width < 900 || height < 540 ? "medium" : "wide";
  }

  private switchTheme(): void {
    this.theme = this.store.storage.theme = this.scheme === "dark" ? "light" : "dark";
  }

  /** Has the browser ask first, when leaving would lose work. */
  private onLeave(event: BeforeUnloadEvent): void {
    this.store.save();
    if (this.store.storage.atRisk) event.preventDefault();
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.store.dialog && !inField(event) && !event.defaultPrevented) this.editor.runShortcut(event);
  }

  /** With the page to itself, the app also takes the keys pressed while nothing has the focus. */
  private onStrayKey(event: KeyboardEvent): void {
    if (!this.standalone || event.target !== document.body || event.key === "Tab" || this.store.dialog) return;
    this.editor.focus();
    this.editor.runShortcut(event);
  }

  private onClipboard(event: ClipboardEvent): void {
    const { store } = this;
    const { clipboardData: clipboard, type } = event;
    const focused = this.standalone || this.matches(":focus-within");
    if (!clipboard || !focused || inField(event) || (store.dialog && store.dialog !== "open")) return;
    if (type !== "paste") {
      const copyingText = String(getSelection()) !== "";
      if (!copyingText && copy(store, clipboard, type === "cut")) event.preventDefault();
    } else if (!store.readOnly) {
      event.preventDefault();
      if (!paste(this.editor, clipboard)) this.receive(clipboard);
    }
  }

  private onDragOver(event: DragEvent): void {
    this.dropping = !this.store.readOnly && Boolean(event.dataTransfer?.types.includes("Files"));
    if (this.dropping) event.preventDefault();
  }

  private onDragLeave({ relatedTarget }: DragEvent): void {
    if (!(relatedTarget instanceof Node && this.renderRoot.contains(relatedTarget))) this.dropping = false;
  }

  private onDrop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    this.dropping = false;
    if (!file || this.store.readOnly) return;
    event.preventDefault();
    void openFile(this.store, file);
  }

  /** A spreadsheet puts a picture of the cells on the clipboard beside their text. */
  private receive(clipboard: DataTransfer): void {
    const file = [...clipboard.files].find(({ type }) => !type.startsWith("image/"));
    const text = clipboard.getData("text/plain");
    if (file) void openFile(this.store, file);
    else if (text.trim()) void openText(this.store, text);
  }
}
