import { css, noChange } from "lit";
import { state } from "lit/decorators.js";
import type { Overlay } from "../document/overlay";
import type { Engine, Method } from "../engine/protocol";
import { draft } from "../ui/numbers";
import { StoreElement } from "../ui/store-element";
import { controls } from "../ui/theme";

export const panelStyles = [
  controls,
  css`
    :host {
      display: block;
      overflow-wrap: anywhere;
    }
    h2 {
      margin-top: 1.4em;
    }
    h2:first-child {
      margin-top: 0;
    }
    ul,
    ol {
      margin: 0;
      padding: 0;
      list-style: none;
    }
    .row {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0.5em;
      margin-bottom: 0.6em;
    }
    .row > :is(h2, p) {
      flex: 1;
      margin: 0;
    }
    .heading {
      margin: 1.2em 0 0.2em;
    }
    .field {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      flex: 1 1 7em;
      gap: 0.15em;
    }
    .field > span,
    .note {
      color: var(--muted);
      font-size: 0.9em;
    }
    .check {
      display: flex;
      align-items: center;
      gap: 0.5em;
      min-height: 1.9em;
    }
    .small {
      min-height: 1.9em;
      padding: 0 0.5em;
      font-size: 0.85em;
    }
    .quiet.small {
      color: var(--muted);
    }
    .number {
      text-align: end;
      white-space: nowrap;
    }
    .good {
      color: var(--good);
    }
    .doubt {
      color: var(--warning);
    }
    [inert] {
      opacity: 0.35;
      transition: opacity 0.12s;
    }
  `,
];

/** How long a panel keeps its old content while Go writes the figures for the new, in ms. */
const longestHold = 300;

const menus = new WeakMap<Engine, Promise<readonly Method[]>>();

/** An element that follows the store while it is shown, and takes its paint off the canvas when it leaves. */
export abstract class Panel extends StoreElement {
  /** Empty until the engine has listed them. */
  @state() protected methods: readonly Method[] = [];

  #painted: Overlay | null = null;

  #heldSince: number | undefined;

  constructor() {
    super();
    const render = this.render.bind(this);
    this.render = () => {
      const [content, lacking] = draft(render);
      void lacking?.then(() => this.requestUpdate());
      this.#heldSince = lacking ? (this.#heldSince ?? performance.now()) : undefined;
      return this.#heldSince !== undefined && performance.now() - this.#heldSince < longestHold ? noChange : content;
    };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.#listMethods();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // The page is in the middle of drawing itself, and would miss a change made now.
    queueMicrotask(() => this.isConnected || this.paint(null));
  }

  /** Whether the canvas still shows what this panel last painted. */
  protected get painting(): boolean {
    return this.#painted !== null && this.store.overlay === this.#painted;
  }

  protected paint(overlay: Overlay | null): void {
    if (overlay === null && !this.painting) return;
    this.#painted = overlay;
    this.store.paint(overlay);
  }

  protected method(name: string | undefined): Method | undefined {
    return this.methods.find((method) => method.name === name);
  }

  async #listMethods(): Promise<void> {
    const { engine } = this.store;
    const menu = menus.get(engine) ?? engine.call("methods", null);
    menus.set(engine, menu);
    try {
      this.methods = await menu;
    } catch {
      // The answer already says why the engine is down; ask again when next shown.
      menus.delete(engine);
    }
  }
}
