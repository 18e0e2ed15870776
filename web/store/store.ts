import { blank, type Drawing, placeAs, sameModel, toDrawing } from "../document/edits";
import type { Overlay } from "../document/overlay";
import { nothing, type Selection, surviving } from "../document/selection";
import { sentence } from "../document/sentence";
import { allInService, type OutOfService, stillOut, withOut } from "../document/service";
import type { Engine, Network, Options, Result } from "../engine/protocol";
import { type Answer, Estimation } from "./estimation";
import type { Exercise } from "./exercise";
import type { Reading } from "./files";
import { normalised, withSettings } from "./options";
import { ProbabilityTexts } from "./probability-texts";
import { CommandQueue } from "./queue";
import { DrawingStorage, newDrawingId, type SavedDrawing } from "./storage";

export type DialogName = "examples" | "open" | "save" | "share" | "help" | "shortcuts";

/** A dialog that any part of the page may make up. `body` is whatever Lit renders. */
export interface DialogContent {
  readonly title: string;
  readonly width?: "narrow" | "wide";
  readonly body: unknown;
}

/** One of the app's own dialogs by name, the preview of a file that is being opened, or any other. */
export type Dialog = DialogName | Reading | DialogContent;

/** An edit. It is given the drawing as it is when its turn comes. */
export type Change = (now: Drawing) => Drawing;

/** News for the user, shown until dismissed or until another network opens. */
export interface Message {
  readonly tone: "info" | "error";
  readonly text: string;
  readonly details?: readonly string[];
  readonly action?: { readonly label: string; run(): void };
}

/** One step of the undo history. */
interface Version {
  /** Which saved drawing this is a version of. */
  readonly id: string;
  readonly network: Drawing;
  readonly options: Options;
  readonly edited: boolean;
  /** Versions share a framing until the nodes are placed anew; the view fits itself when it changes. */
  readonly framing: symbol;
}

type Shown =
  | "selection"
  | "tool"
  | "panel"
  | "panels"
  | "posed"
  | "dialog"
  | "message"
  | "opening"
  | "readOnly"
  | "drawsEarly"
  | "overlay";

const undoLimit = 200;
const autosaveDelay = 400;

/**
 * The state of one app: the drawing with its history, the answer, and what is selected and shown.
 * Values are immutable, so identity tells what changed. Commands take effect in the order given: at once,
 * unless Go is still reading a value typed before them. Those that return a promise resolve when they have.
 */
export class Store {
  /** Grows with every edit that can change the answer, which a move cannot. */
  revision = 0;
  overlay: Overlay | null = null;
  /** Down for the moment. It is neither undone nor saved, and ends when another network opens. */
  outOfService = allInService;
  readOnly = false;
  selection = nothing;
  /** The editor's tool, by its key. */
  tool = "d";
  panel: string | null = null;
  /** The names of the panels to offer, or null for all. */
  panels: readonly string[] | null = null;
  /** The latest exercise, which holds only for its own drawing: see `exercise`. */
  posed: Exercise | null = null;
  /** Where a link asks the panels to go: a lesson, a sample, a step. Each takes its own entry out. */
  destination = new URLSearchParams();
  /** Where the panels on screen are now, for a link to hold. */
  readonly bookmarks = new Map<string, () => string | number | undefined>();
  dialog: Dialog | null = null;
  message: Message | null = null;
  /** The notice of the file that is being read, until the user dismisses it or opens something else. */
  opening: Message | null = null;
  /** Whether a drawing may be started before the first network is there: not if that network would replace it. */
  drawsEarly = false;
  readonly storage = new DrawingStorage();

  private version: Version = { id: "", network: blank, options: {}, edited: false, framing: Symbol() };
  private readonly past: Version[] = [];
  private future: Version[] = [];
  /** The gesture that made the latest edit. */
  private gesture: symbol | undefined;
  /** The options that the user set, which outlast a lesson's. */
  private preferred: Options = {};
  private readonly estimation: Estimation;
  private readonly listeners = new Set<() => void>();
  private knownEffective: readonly [network: Drawing, out: OutOfService, effective: Drawing] | undefined;
  private knownTexts: ProbabilityTexts | undefined;
  /** The drawing that the user has been told cannot be autosaved. */
  private unsaved = "";
  /** The drawing that is not saved until it is edited. */
  private temporary = "";
  private suspended = false;
  private readonly queue = new CommandQueue();
  private autosave: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly engine: Engine) {
    this.estimation = new Estimation(engine, () => this.notify());
  }

  get network(): Drawing {
    return this.version.network;
  }

  /** The network that every answer is about: the drawing, with what is out of service failed for certain. */
  get effective(): Drawing {
    const { network, outOfService, knownEffective: known } = this;
    if (known?.[0] === network && known[1] === outOfService) return known[2];
    this.knownEffective = [network, outOfService, withOut(network, outOfService)];
    return this.knownEffective[2];
  }

  get options(): Options {
    return this.version.options;
  }

  get answer(): Answer {
    return this.estimation.answer;
  }

  /** The answer for the network as it is now, once it is final and deserves belief. */
  get trustedResult(): Result | null {
    const { status, result } = this.answer;
    return status === "done" && result?.trusted ? result : null;
  }

  /** All that `reopen` needs to come back to this drawing. */
  get saved(): Omit<SavedDrawing, "time"> {
    return this.version;
  }

  /** Empty until a network has been opened. */
  get drawingId(): string {
    return this.version.id;
  }

  /** True until then. The network will bring its own q and options, so controls for those must wait for it. */
  get loading(): boolean {
    return this.drawingId === "";
  }

  /** True while Go reads a typed probability, which the network and its answer do not have yet. */
  get entering(): boolean {
    return this.queue.busy;
  }

  get exercise(): Exercise | null {
    return this.posed?.drawingId === this.drawingId ? this.posed : null;
  }

  get editable(): boolean {
    return !this.readOnly && (this.drawsEarly || !this.loading);
  }

  get framing(): symbol {
    return this.version.framing;
  }

  get canUndo(): boolean {
    return this.past.length > 0 || this.entering;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  get probabilityTexts(): ProbabilityTexts {
    const { notation } = this.network;
    if (!this.knownTexts || this.knownTexts.notation !== notation) {
      this.knownTexts = new ProbabilityTexts(this.engine, notation, () => this.notify());
    }
    return this.knownTexts;
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Changes what is selected or shown, none of which is undone or saved. */
  set(change: Partial<Pick<Store, Shown>>): void {
    Object.assign(this, change);
    this.notify();
  }

  select(selection: Selection): void {
    this.set({ selection });
  }

  paint(overlay: Overlay | null): void {
    if (overlay !== this.overlay) this.set({ overlay });
  }

  offers(panel: string): boolean {
    return (this.panels?.includes(panel) ?? true) && (panel === "table" || !this.exercise?.hidden);
  }

  show(panel: string | null): void {
    this.set({ panel });
  }

  /** A dialog may save, share or leave the drawing, and must find in it all that was typed. */
  showDialog(dialog: Dialog): void {
    void this.queue.run(() => this.set({ dialog }));
  }

  dismiss(): void {
    if (this.message === this.opening) this.opening = null;
    this.set({ message: null });
  }

  /** Applies a typed value once Go has read it, ahead of any later command. Rejects if Go refuses it. */
  enter<Value>(reading: Promise<Value>, apply: (value: Value) => void): Promise<void> {
    const entered = this.queue.runWith(reading, apply).finally(() => this.notify());
    this.notify();
    return entered;
  }

  /** Resolves when the network holds all that was typed so far. */
  ready(): Promise<void> {
    return this.queue.run(() => {});
  }

  /** Tells the user that something they asked for could not be done. */
  report(what: string, error: unknown): void {
    this.set({ message: { tone: "error", text: what, details: sentence(error).split("\n") } });
  }

  setOptions(options: Options): void {
    this.preferred = normalised(options);
    this.version = { ...this.version, options: this.preferred };
    this.saveSoon();
    this.rerun();
  }

  setOutOfService(out: OutOfService): void {
    this.outOfService = out;
    this.revision++;
    this.overlay = null;
    this.estimation.restart(this.effective, this.options, this.estimation.settled);
    this.notify();
  }

  /** Replaces the network as one undo step, keeping the old drawing where it can be had back. */
  open(network: Network, options?: Options): Promise<void> {
    // Paths name the links of the network that they were chosen for.
    const preferred = withSettings(this.preferred, { ...this.preferred.settings, paths: undefined });
    return this.reopen({ id: newDrawingId(), network, options: options ?? preferred, edited: false });
  }

  /** Goes back to a saved drawing. */
  reopen({ id, network, options, edited }: Omit<SavedDrawing, "time">): Promise<void> {
    return this.queue.run(() =>
      this.step({ id, network: toDrawing(network), options: normalised(options), edited, framing: Symbol() }),
    );
  }

  /** Leaves the drawing unsaved until it is edited, so that the next visit opens the user's own. */
  markTemporary(): void {
    this.temporary = this.drawingId;
  }

  /** A change by the page around the app, which even a read-only drawing takes. */
  editByScript(network: Drawing): void {
    this.step({ ...this.version, network });
  }

  /** Consecutive edits that name the same gesture make one undo step. Rejects with what `change` throws. */
  edit(change: Change, gesture?: symbol): Promise<void> {
    return this.queue.run(() => {
      const network = this.editable ? change(this.network) : this.network;
      // What is drawn while the first network loads is a drawing of its own.
      const id = this.drawingId || newDrawingId();
      if (network !== this.network) this.step({ ...this.version, id, network, edited: true }, gesture);
    });
  }

  /** Sets what the slider does. A read-only drawing takes it too, as a view that is not the visitor's work. */
  setDefaults(change: Pick<Drawing, "q" | "notation" | "cable">, gesture?: symbol): void {
    void this.queue.run(() => {
      const edited = this.version.edited || !this.readOnly;
      this.step({ ...this.version, network: { ...this.network, ...change }, edited }, gesture);
    });
  }

  /** An edit that moves every node, after which the view fits itself. */
  rearrange(change: Change): void {
    if (this.readOnly) return;
    void this.queue.run(() =>
      this.step({ ...this.version, network: change(this.network), edited: true, framing: Symbol() }),
    );
  }

  /** Takes back the gesture's edits and leaves nothing to redo. */
  abandon(gesture: symbol): void {
    void this.queue.run(() => gesture === this.gesture && this.travel(this.past, []));
  }

  undo(): void {
    void this.queue.run(() => this.travel(this.past, this.future));
  }

  redo(): void {
    void this.queue.run(() => this.travel(this.future, this.past));
  }

  stop(): void {
    this.estimation.stop();
  }

  /** Drops a run that has not ended, which `resume` starts again. */
  suspend(): void {
    this.suspended = !this.loading && this.answer.status === "running";
    if (this.suspended) this.estimation.discard();
  }

  resume(): void {
    if (this.suspended) this.rerun();
    this.suspended = false;
  }

  rerun(): void {
    this.estimation.restart(this.effective, this.options, null);
    this.notify();
  }

  /** Saves the drawing now, if it has changed. */
  save(): void {
    if (this.autosave === undefined) return;
    clearTimeout(this.autosave);
    this.autosave = undefined;
    const { id, network, options, edited } = this.version;
    if (id === this.temporary && !edited) return;
    if (this.storage.put({ id, network, options, edited }) || !edited || this.unsaved === id) return;
    this.unsaved = id;
    const text = "This browser will not keep the drawing past a reload: its storage is full or turned off.";
    this.set({ message: { tone: "error", text, action: { label: "Save", run: () => this.set({ dialog: "save" }) } } });
  }

  private saveSoon(): void {
    clearTimeout(this.autosave);
    if (!this.loading) this.autosave = setTimeout(() => this.save(), autosaveDelay);
  }

  private step(version: Version, gesture?: symbol): void {
    const continued = gesture !== undefined && gesture === this.gesture;
    if (!continued && !this.loading && this.past.push(this.version) > undoLimit) this.past.shift();
    this.future = [];
    this.gesture = gesture;
    this.become(version, continued ? this.answer.previous : this.estimation.settled);
  }

  private travel(from: Version[], to: Version[]): void {
    const version = from.pop();
    if (!version) return;
    to.push(this.version);
    this.gesture = undefined;
    const options = version.id === this.drawingId ? this.options : version.options;
    this.become({ ...version, options }, this.estimation.settled);
  }

  private become(version: Version, previous: Result | null): void {
    const before = this.network;
    const replaced = version.id !== this.drawingId;
    if (replaced) {
      if (!this.loading) this.opening = null;
      this.message = this.opening;
      this.save();
      this.estimation.discard();
      this.selection = nothing;
      this.destination = new URLSearchParams();
      this.outOfService = allInService;
    }
    this.version = version;
    if (replaced || !sameModel(before, version.network)) {
      this.revision++;
      this.overlay = null;
      this.selection = surviving(this.selection, before, version.network);
      this.outOfService = stillOut(this.outOfService, before, version.network);
      this.estimation.restart(this.effective, version.options, replaced ? null : previous);
    }
    if (replaced && version.network.nodes.some(({ x, y }) => x === undefined || y === undefined))
      void this.placeNodes();
    this.saveSoon();
    this.notify();
  }

  private async placeNodes(): Promise<void> {
    const { id, network } = this.version;
    // The estimate reports whatever makes a layout impossible.
    const laidOut = await this.engine.call("layout", network).catch(() => null);
    if (!laidOut || id !== this.drawingId) return;
    this.become({ ...this.version, network: placeAs(this.network, laidOut.nodes), framing: Symbol() }, null);
  }

  private notify(): void {
    for (const listener of [...this.listeners]) listener();
  }
}
