import type { ReactiveController } from "lit";
import type { StoreElement } from "../ui/store-element";

interface Place {
  /** Where the panel is; nothing, or 0, at its start. */
  get(): string | number | undefined;
  /** Goes there. The text comes from a link, and may be anything. */
  go(text: string): void;
  /** Holds `go` back while false. */
  ready?(): boolean;
}

/** One coordinate of where a visitor is in a panel, which a shared link holds and brings back. */
export class Bookmark implements ReactiveController {
  constructor(
    private readonly host: StoreElement,
    private readonly name: string,
    private readonly place: Place,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.host.store.bookmarks.set(this.name, this.place.get);
  }

  hostDisconnected(): void {
    const { bookmarks } = this.host.store;
    if (bookmarks.get(this.name) === this.place.get) bookmarks.delete(this.name);
  }

  hostUpdate(): void {
    const { destination } = this.host.store;
    const text = destination.get(this.name);
    if (text === null || !this.host.isConnected || !(this.place.ready?.() ?? true)) return;
    destination.delete(this.name);
    this.place.go(text);
  }
}

/** A count from a link, or 0 for any other text. */
export const countIn = (text: string): number => (/^\d{1,9}$/.test(text) ? Number(text) : 0);
