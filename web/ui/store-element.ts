import { LitElement } from "lit";
import { property } from "lit/decorators.js";
import type { Store } from "../store/store";

/** A part of the app that renders again whenever the store changes. */
export class StoreElement extends LitElement {
  /** Set once, before the element is connected. */
  @property({ attribute: false }) store!: Store;
  private unsubscribe: (() => void) | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.unsubscribe = this.store.subscribe(() => this.requestUpdate());
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.unsubscribe?.();
  }
}
