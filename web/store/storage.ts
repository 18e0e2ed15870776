import { versionOf } from "../document/file";
import type { Network, Options } from "../engine/protocol";

/** A drawing as it is kept. */
export interface SavedDrawing {
  readonly id: string;
  /** Milliseconds since 1970. */
  readonly time: number;
  /** False for an example or a file just as it was opened. */
  readonly edited: boolean;
  readonly network: Network;
  readonly options: Options;
}

/** One key a drawing, under the version of its network file, so that an older page finds none that it would misread. */
const keyOf = (id: string, version: number) => `netrel/${version}/drawing/${id}`;
const keyPattern = /^netrel\/[12]\/drawing\/(.*)$/s;
const themeKey = "netrel/1/theme";
/** In the tab's own storage: the id of the drawing that it shows. */
const shownKey = "netrel/1/shown";

/** Drawings that were never edited can be had from where they came, so only the latest few are kept. */
const uneditedLimit = 5;

/** The browser's storage, or null where even asking for it is forbidden, as in a sandboxed frame. */
function browserStorage(name: "localStorage" | "sessionStorage"): Storage | null {
  try {
    return window[name];
  } catch {
    return null;
  }
}

/** Returns false when the storage is full. */
function store(storage: Storage | null, key: string, value: string): boolean {
  try {
    storage?.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

export function newDrawingId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

/** The drawings so far: in memory, and in storage when there is any. Edited ones are never dropped unasked. */
export class DrawingStorage {
  private readonly drawings = new Map<string, SavedDrawing>();
  /** Each network as this tab last read or wrote it in storage, where another tab may since have changed it. */
  private readonly stored = new Map<string, Network>();
  private storage: Storage | null = null;
  private tabStorage: Storage | null = null;
  private persistent = false;

  /** Takes in what the browser's storage holds, and writes there from now on. */
  persist(): void {
    this.persistent = true;
    this.storage = browserStorage("localStorage");
    this.tabStorage = browserStorage("sessionStorage");
    for (const key of Object.keys(this.storage ?? {})) {
      const [, id] = keyPattern.exec(key) ?? [];
      const saved = id !== undefined && this.read(id);
      if (saved) this.adopt(saved);
    }
  }

  /** The drawing that this tab showed before a reload, or else the last one saved by any tab. */
  get latest(): SavedDrawing | undefined {
    return this.drawings.get(this.tabStorage?.getItem(shownKey) ?? "") ?? this.list()[0];
  }

  /** Whether leaving the page would lose edits that storage has refused. */
  get atRisk(): boolean {
    return this.persistent && this.list().some(({ id, edited, network }) => edited && this.stored.get(id) !== network);
  }

  /** The theme that the user last chose. */
  get theme(): "light" | "dark" | null {
    const theme = this.storage?.getItem(themeKey);
    return theme === "light" || theme === "dark" ? theme : null;
  }

  set theme(theme: "light" | "dark") {
    store(this.storage, themeKey, theme);
  }

  /** Latest first. */
  list(): SavedDrawing[] {
    return [...this.drawings.values()].sort((a, b) => b.time - a.time);
  }

  /** Returns false if the drawing should survive a reload and will not. */
  put(drawing: Omit<SavedDrawing, "time">): boolean {
    const found = this.read(drawing.id);
    // Another tab has changed the same drawing: keep its version beside this one.
    if (found?.edited && JSON.stringify(found.network) !== JSON.stringify(this.stored.get(drawing.id))) {
      this.stored.set(drawing.id, found.network);
      this.write({ ...found, id: newDrawingId() });
    }
    store(this.tabStorage, shownKey, drawing.id);
    const unedited = this.list().filter(({ id, edited }) => !edited && id !== drawing.id);
    for (const { id } of unedited.slice(uneditedLimit)) this.drop(id);
    const saved = { ...drawing, time: Math.max(Date.now(), (this.list()[0]?.time ?? 0) + 1) };
    if (this.write(saved)) return true;
    if (!this.storage) return !this.persistent;
    for (const { id } of unedited) this.drop(id);
    return this.write(saved);
  }

  remove(id: string): void {
    this.drawings.delete(id);
    this.stored.delete(id);
    for (const version of [1, 2]) this.storage?.removeItem(keyOf(id, version));
  }

  /** Removes a drawing that was unedited here, unless another tab has edited it since. */
  private drop(id: string): void {
    const found = this.read(id);
    if (found?.edited) this.adopt(found);
    else this.remove(id);
  }

  private adopt(saved: SavedDrawing): void {
    this.drawings.set(saved.id, saved);
    this.stored.set(saved.id, saved.network);
  }

  private write(saved: SavedDrawing): boolean {
    const { id, ...value } = saved;
    this.drawings.set(id, saved);
    const version = versionOf(saved.network);
    if (!this.storage || !store(this.storage, keyOf(id, version), JSON.stringify(value))) return false;
    this.storage.removeItem(keyOf(id, version === 1 ? 2 : 1));
    this.stored.set(id, saved.network);
    return true;
  }

  private read(id: string): SavedDrawing | null {
    try {
      const text = this.storage?.getItem(keyOf(id, 2)) ?? this.storage?.getItem(keyOf(id, 1));
      const { time, edited, network, options = {} } = JSON.parse(text ?? "");
      const whole = [network.nodes, network.links].every((list) => list.every(isObject));
      return whole && Number.isFinite(time) ? { id, time, edited: edited !== false, network, options } : null;
    } catch {
      return null;
    }
  }
}

function isObject(value: unknown): boolean {
  return typeof value === "object" && value !== null;
}
