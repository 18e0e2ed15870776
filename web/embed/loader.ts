import { blank } from "../document/edits";
import { networkFile } from "../document/file";
import { networkName } from "../document/names";
import { EngineError, type Network, type Options } from "../engine/protocol";
import { isOneOf, type ModelName, optionNames, optionsOf, parseObject, type Setup, sourceNames } from "../share/setup";
import { unpack } from "../share/state";
import type { Message, Store } from "../store/store";
import type { ElementEvents } from "./events";
import { adjustment, networkOf } from "./source";

type Part = "source" | "q" | "terminals" | "options";

const everything: readonly Part[] = ["source", "q", "terminals", "options"];

/** Keeps the store in step with a setup. It redoes only the parts that changed, so the visitor's edits stay. */
export class Loader {
  /** True when storage holds the visitor's own drawings, which a link must not displace. */
  ownsPage = false;
  private readonly setup: Setup = {};
  private readonly pending = new Set(everything);
  /** A network from the page's script that has yet to be loaded. */
  private assigned: string | null = null;
  private active = false;
  private loading: AbortController | null = null;
  private errorMessage: Message | null = null;

  constructor(
    private readonly store: Store,
    private readonly events: ElementEvents,
  ) {}

  get network(): Network | null {
    const file = this.assigned ?? (this.store.drawingId && networkFile(this.store.network));
    return file ? JSON.parse(file) : null;
  }

  /** Loads the network as it is: `q` and `terminals` apply to it only if they are set afterwards. */
  give(network: Network | string): void {
    const file = typeof network === "string" ? network : networkFile(network);
    this.set("network", file);
    this.assigned = file === network ? null : file;
    this.pending.delete("q");
    this.pending.delete("terminals");
  }

  set(name: ModelName, value: string | null): void {
    const { setup, pending } = this;
    if (value === null && setup[name] === undefined) return;
    if (isOneOf(sourceNames, name)) for (const source of sourceNames) delete setup[source];
    if (value === null) delete setup[name];
    else setup[name] = value;

    if (isOneOf(optionNames, name)) pending.add("options");
    else if ((name === "q" || name === "terminals") && value) pending.add(name);
    else {
      this.assigned = null;
      for (const part of everything) pending.add(part);
    }
    if (this.active) void this.load();
  }

  start(): void {
    this.active = true;
    if (this.pending.size > 0) void this.load();
  }

  pause(): void {
    this.active = false;
    this.loading?.abort();
  }

  private async load(): Promise<void> {
    this.loading?.abort();
    this.loading = new AbortController();
    const { signal } = this.loading;
    this.events.outdated = true;
    // Attributes that are set together load together.
    await Promise.resolve();
    if (signal.aborted) return;
    const apply = await this.prepare(signal).catch((error) => () => this.refuse(error));
    await this.store.ready();
    if (signal.aborted) return;
    this.assigned = null;
    this.events.outdated = false;
    apply();
  }

  /** Does all that takes time or can fail, and returns the step that changes the store. */
  private async prepare(signal: AbortSignal): Promise<() => void> {
    const { store, pending } = this;
    const isBare = Object.keys(this.setup).length === 0;
    store.set({ drawsEarly: isBare && this.ownsPage });
    const { latest } = store.storage;
    if (isBare && this.ownsPage && latest && store.loading) return () => this.commit(() => store.reopen(latest));

    const setup = { ...(this.setup.state !== undefined && (await unpack(this.setup.state))), ...this.setup };
    const options = await optionsOf(store.engine, setup);
    const changes = { q: pending.has("q") ? setup.q : "", terminals: pending.has("terminals") ? setup.terminals : "" };
    const source = pending.has("source") ? await networkOf(store.engine, setup, signal) : null;
    const adjust = await adjustment(store.engine, source ?? store.network, changes);
    const exercise = source && setup.exercise ? parseObject("exercise", setup.exercise, '{"prompt": "…"}') : null;
    const terms = exercise && (await store.engine.call("readExercise", exercise));
    return () =>
      this.commit(() => {
        if (source) {
          this.open(adjust(source), options, isBare);
          store.destination = new URLSearchParams(setup.at);
          const { drawingId, network: original } = store;
          return store.set({ posed: terms && { terms, drawingId, original, attempts: 0, hidden: !terms.target } });
        }
        if (changes.q || changes.terminals) store.editByScript(adjust(store.network));
        if (pending.has("options")) store.setOptions(options);
      });
  }

  private commit(change: () => void): void {
    const { store } = this;
    this.events.byScript(change);
    this.pending.clear();
    if (store.message === this.errorMessage) store.set({ message: null });
  }

  private open(network: Network, options: Options, isBare: boolean): void {
    const { store } = this;
    // The visitor has opened something while the first example was on its way.
    if (isBare && this.ownsPage && !store.loading) return;
    store.open(network, options);
    if (isBare || !this.ownsPage) return;
    store.markTemporary();
    const own = store.storage.list().find(({ edited }) => edited);
    if (!own) return;
    const text = `Your own drawing, “${networkName(own.network)}”, is kept.`;
    const run = () => {
      store.set({ readOnly: false });
      store.reopen(own);
    };
    store.set({ message: { tone: "info", text, action: { label: "Go back to it", run } } });
  }

  /** What was pending stays so, and is tried again with the next change. */
  private refuse(error: unknown): void {
    const { store, events } = this;
    // Any other network would pass for the one that was asked for.
    if (store.loading) {
      events.byScript(() => store.open(blank));
      events.ignoreAnswer();
      store.markTemporary();
    }
    store.report(this.describe(error), error);
    this.errorMessage = store.message;
    events.error([store.message?.text, ...(store.message?.details ?? [])].join(" "));
  }

  private describe(error: unknown): string {
    if (error instanceof EngineError && error.code === "unavailable") return "netrel could not start.";
    if (!this.pending.has("source")) return "A setting could not be applied.";
    return this.setup.state === undefined ? "The network could not be loaded." : "This link could not be opened.";
  }
}
