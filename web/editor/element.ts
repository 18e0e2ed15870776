import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { focusOf } from "../canvas/focus";
import type { Box } from "../canvas/geometry";
import { overlayKey } from "../canvas/key";
import type { Frame, Projection } from "../canvas/projection";
import { isFlow } from "../document/amounts";
import { describeSize, itemName } from "../document/names";
import type { Overlay } from "../document/overlay";
import { type Item, includes, sizeOf, sole } from "../document/selection";
import { allInService } from "../document/service";
import { amountStyles } from "../ui/amount-field";
import { icon, iconButton } from "../ui/icons";
import { forPointer } from "../ui/pointer";
import { StoreElement } from "../ui/store-element";
import { controls } from "../ui/theme";
import { actions, allActions, chord, isAvailable } from "./actions";
import { Damage } from "./damage";
import type { Editor, Sketch } from "./editor";
import "./finder";
import { actionButton } from "./inspector/fields";
import { renderInspector } from "./inspector/inspector";
import { PointerInput } from "./pointer-input";
import { editorStyles } from "./styles";
import { toolFor, tools } from "./tools";
import { breakTool } from "./tools/break";
import { drawTool } from "./tools/draw";
import { lookTool, selectTool } from "./tools/select";
import { terminalTool } from "./tools/terminal";
import type { Tool } from "./tools/tool";
import { View } from "./view";

/** Up to this many nodes are found sooner by eye than by typing. */
const fewNodes = 12;

/** A narrow toolbar has no labels, so a hint that names a tool also shows it. */
function withIcons(hint: string): unknown[] {
  return hint.split(/\b(Draw|Break)\b/).map((part) => {
    const tool = tools.find(({ label }) => label === part);
    return tool ? html`<span class="named">${icon(tool.icon)}${part}</span>` : part;
  });
}

/** The canvas with its toolbars, and the fields of what is selected. */
@customElement("netrel-editor")
export class EditorElement extends StoreElement implements Editor {
  static override styles = [controls, amountStyles, editorStyles];

  @property({ type: Boolean, reflect: true }) standalone = false;
  /** The editor is low, and keeps its tools beside the drawing. */
  @property({ type: Boolean }) crowded = false;
  /** Changes with the colours, which a canvas has to be told. */
  @property() scheme = "";
  @state() cursor: Item | null = null;
  @state() sketch: Sketch | null = null;
  @state() private announcement = "";
  /** Whether the focus came or was last used by key: only then does the canvas show it. */
  @state() private keyboard = false;
  @state() private finding = false;
  @query("canvas.network") private network!: HTMLCanvasElement;
  @query("canvas.front") private front!: HTMLCanvasElement;
  /** Whether the inspector is at the top, because at the bottom it would cover what it inspects. */
  private raised = false;
  private inspected: Item | undefined;
  private readonly damage = new Damage(this);
  private opened: { readonly id: string; readonly framing: symbol } | undefined;
  private view!: View;
  private input!: PointerInput;

  get tool(): Tool {
    return this.offered.find(({ key }) => key === this.store.tool) ?? lookTool;
  }

  set tool(tool: Tool) {
    this.store.set({ tool: tool.key });
    this.announce(`${this.tool.label} tool`);
  }

  /** Whether the search stands open beside the Terminals tool. */
  private get picking(): boolean {
    return this.store.network.nodes.length > fewNodes && this.tool === terminalTool && !this.crowded;
  }

  private get offered(): readonly Tool[] {
    const { editable, network } = this.store;
    return editable ? tools.map((tool) => toolFor(network, tool)) : [lookTool, breakTool];
  }

  get projection(): Projection {
    return this.view.projection;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.hasUpdated) this.view.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.hasUpdated) this.view.disconnect();
  }

  override focus(): void {
    this.front.focus({ preventScroll: true });
  }

  fit(): void {
    this.view.fit();
  }

  zoomBy(factor: number): void {
    this.view.camera.zoomBy(factor);
  }

  zoomTo(part: Box): void {
    this.view.zoomTo(part);
  }

  async find(): Promise<void> {
    this.finding = true;
    await this.updateComplete;
    const finder = this.renderRoot.querySelector<StoreElement>("netrel-finder");
    await finder?.updateComplete;
    finder?.focus();
  }

  visit(item: Item): void {
    const { network, selection } = this.store;
    const at = this.projection.locate(item);
    if (at) this.view.reveal(at);
    this.cursor = item;
    this.announce(itemName(network, item) + (includes(selection, item) ? ", selected" : ""));
  }

  announce(text: string): void {
    this.announcement = text;
  }

  async inspect(selector = 'input[type="text"], netrel-probability'): Promise<void> {
    await this.updateComplete;
    const field = this.renderRoot.querySelector<StoreElement | HTMLInputElement>(`.inspector :is(${selector})`);
    // A finger's tap is followed by a mouse press that would take the focus back to the canvas.
    await new Promise(requestAnimationFrame);
    field?.focus();
    if (field instanceof HTMLInputElement) field.select();
  }

  /** Runs the action for a key pressed anywhere in the app outside a field. */
  runShortcut(event: KeyboardEvent): void {
    const key = chord(event);
    const focused = this.shadowRoot?.activeElement;
    if (this.input.pressed) {
      if (key === "Escape") this.input.cancel();
      return;
    }
    const action = allActions.find(({ keys }) => keys.includes(key));
    if (!action || !isAvailable(action, this) || (action.onCanvas && focused !== this.front)) return;
    // Bare letters would catch someone out in the panels.
    if (!focused && !/^(Ctrl\+.*|Escape|\?)$/.test(key)) return;
    event.preventDefault();
    event.stopPropagation();
    action.run(this, key);
  }

  protected override firstUpdated(): void {
    this.input = new PointerInput(this, this.front);
    this.view = new View(this.store, this.network, this.front, {
      pans: () => this.input.pans,
      ownsScrolling: () => this.standalone,
      margins: (frame) => this.margins(frame),
      overlay: () => this.damage.overlay,
    });
    this.view.connect();
  }

  /** A network that is opened is there to be explored, and a click should not add to it. */
  private chooseToolOnOpening(): void {
    const { drawingId: id, framing, network } = this.store;
    // A drawing that was begun before the first network came gets an id, and keeps its framing.
    if (id !== "" && id !== this.opened?.id && framing !== this.opened?.framing) {
      const unmarked = network.terminals.length < 2 && !isFlow(network) && !this.store.readOnly;
      this.store.tool = (network.nodes.length === 0 ? drawTool : unmarked ? terminalTool : selectTool).key;
      this.finding = false;
    }
    this.opened = { id, framing };
  }

  protected override willUpdate(): void {
    this.chooseToolOnOpening();
    const { selection } = this.store;
    // The inspector is about to go, and the keys should keep working.
    const inspecting = this.shadowRoot?.activeElement?.closest(".inspector");
    if (inspecting && sizeOf(selection) === 0) this.focus();
    const item = sole(selection);
    if (item && item.id !== this.inspected?.id && this.hasUpdated) {
      const { projection } = this;
      const { width, height, em } = projection.frame;
      this.raised = (projection.locate(item)?.y ?? 0) > height - (width < 50 * em ? 10 : 6) * em;
    }
    this.raised &&= sizeOf(selection) > 0;
    this.inspected = item;
  }

  protected override updated(): void {
    this.view.mark(this.cursor, this.sketch);
  }

  protected override render(): TemplateResult {
    const { network, selection, readOnly, loading } = this.store;
    const overlay = this.store.overlay || this.damage.repairable ? this.damage.overlay : null;
    const selected = sizeOf(selection) > 0;
    const many = network.nodes.length > fewNodes;
    const { picking } = this;
    return html`
      <div class="stage">
        <canvas class="network" aria-hidden="true"></canvas>
        <canvas class="front ${this.keyboard ? "keyboard" : ""}" tabindex="0" role="application"
          aria-label="Drawing of ${describeSize(network)}. Arrow keys move through it, and ? lists the shortcuts."
          @keyup=${this.onCanvasKey} @pointerdown=${this.onCanvasPress}></canvas>
        ${!loading && network.nodes.length === 0 && !readOnly ? html`<p class="empty muted">${forPointer("Click anywhere to add a node")}</p>` : nothing}
        <div class="top">
          ${this.renderTools()}
          <div class="card view" role="group" aria-label="View">
            <span class="zoom">${actionButton(this, actions.zoomOut)}${actionButton(this, actions.zoomIn)}</span>
            ${actionButton(this, actions.fit)} ${actionButton(this, actions.arrange)}
            ${isAvailable(actions.map, this) ? actionButton(this, actions.map) : nothing}
            ${many && !picking ? iconButton("search", actions.find.label, () => this.toggleFinder()) : nothing}
          </div>
          ${this.finding || picking ? html`<div class="find"><netrel-finder class="card" .store=${this.store} .editor=${this}></netrel-finder></div>` : nothing}
        </div>
      </div>
      <div class="bottom ${this.raised ? "raised" : ""}">
        ${overlay && this.hasUpdated ? this.renderCaption(overlay) : nothing}
        ${
          selected
            ? html`<div class="card inspector" role="group" aria-label="Selection" @keydown=${this.onInspectorKey}>
                ${keyed(selection.group ?? selection.nodes.values().next().value, renderInspector(this))}
              </div>`
            : nothing
        }
        ${selected || overlay ? nothing : html`<p class="hint muted">${loading ? "" : withIcons(forPointer(this.tool.hint))}</p>`}
      </div>
      <div class="visually-hidden" role="status">${this.announcement}</div>
    `;
  }

  /** What the toolbars and the cards take of the canvas. */
  private margins({ width, height, em }: Frame): Box {
    if (this.crowded) return { left: 6.8 * em, top: 1.4 * em, right: 4.2 * em, bottom: 1.4 * em };
    const side = Math.min(4.5 * em, 0.08 * width);
    const docked = width < 40 * em;
    return {
      left: side,
      top: ((docked ? 4.8 : 5.8) + (this.picking ? 2.4 : 0)) * em,
      right: side,
      bottom: docked ? 2 * em : Math.min(7 * em, 0.18 * height),
    };
  }

  private toggleFinder(): void {
    if (this.finding) this.finding = false;
    else void this.find();
  }

  private renderTools(): TemplateResult {
    const { network, readOnly } = this.store;
    const choose = (tool: Tool) => {
      this.tool = tool;
    };
    return html`<div class="card tools" role="group" aria-label="Tools">
      ${(readOnly ? this.offered : tools.map((tool) => toolFor(network, tool))).map(
        (tool) => html`<button class="quiet" aria-label=${tool.label} aria-pressed=${tool === this.tool}
          title="${tool.label} (${tool.key.toUpperCase()})" @click=${() => choose(tool)}>
          ${icon(tool.icon)}<span class="label">${tool.label}</span>
        </button>`,
      )}
      ${readOnly ? nothing : html`<hr aria-hidden="true">${actionButton(this, actions.undo)} ${actionButton(this, actions.redo)}`}
    </div>`;
  }

  private renderCaption(overlay: Overlay): TemplateResult {
    const { palette } = this.view;
    const part = !overlay.fleeting && focusOf(this.projection.geometry, overlay);
    const { store } = this;
    return html`<div class="card caption ${overlay.configuration?.apart ? "failing" : ""} ${overlay.fleeting ? "fleeting" : ""}">
      <div><span role="status" aria-live=${overlay.fleeting ? "off" : "polite"}>${overlay.caption}</span>${guard([overlay, palette], () => overlayKey(overlay, palette))}</div>
      ${part ? iconButton("search", "Zoom to it", () => this.zoomTo(part)) : nothing}
      ${store.overlay ? iconButton("close", "Clear what is painted", () => store.paint(null)) : html`<button @click=${() => store.setOutOfService(allInService)}>Repair all</button>`}
    </div>`;
  }

  private onCanvasKey({ key }: KeyboardEvent): void {
    this.keyboard ||= key === "Tab" || key.startsWith("Arrow");
  }

  private onCanvasPress(): void {
    this.keyboard = false;
  }

  /** Enter and Escape in a field lead back to the canvas. */
  private onInspectorKey(event: KeyboardEvent): void {
    const inField = event.composedPath()[0] instanceof HTMLInputElement;
    if (inField && !event.isComposing && (event.key === "Enter" || event.key === "Escape")) this.focus();
  }
}
