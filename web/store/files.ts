/** Files into the store and out of it. Go reads and writes every format. */

import { html } from "lit";
import { inAvailability } from "../document/cable";
import { describeSize, networkName } from "../document/names";
import { sentence } from "../document/sentence";
import type { Imported, Notation, Reply, Request } from "../engine/protocol";
import { encodeFile } from "../engine/read";
import { download } from "./download";
import type { DialogContent, Message, Store } from "./store";

export type ReadOptions = NonNullable<Request<"read">["options"]>;

/** A file as it was read, or else why it was not, and what to ask. */
export type Attempt = Reply<"tryRead">;

/** A file, and how to read it. */
export interface Source {
  readonly name: string;
  readonly base64: string;
  readonly options: ReadOptions;
}

/** A file, and what Go made of it. */
export interface Reading extends Source {
  readonly imported: Imported;
}

/** The dialog for the roles of a table's columns. */
export function columnsDialog(store: Store, source: Source, first: Attempt): DialogContent {
  const body = html`<netrel-columns .store=${store} .source=${source} .first=${first}></netrel-columns>`;
  return { title: `Columns of ${source.name}`, width: "wide", body };
}

function refuse(store: Store, name: string, error: unknown, action?: Message["action"]): void {
  const text = `${name} could not be opened. Your drawing is as it was.`;
  store.set({ message: { tone: "error", text, details: sentence(error).split("\n"), action } });
}

/** Reads the file, and gives what is to be done with it. */
async function read(store: Store, file: File, options: ReadOptions): Promise<() => void> {
  const source = { name: file.name, base64: await encodeFile(file), options };
  const attempt = await store.engine.call("tryRead", source);
  const { imported, sheets, mapping, error } = attempt;
  const ask = () => store.set({ dialog: columnsDialog(store, source, attempt), message: null });
  if (sheets) return () => askForSheets(store, file, options, sheets);
  if (mapping?.doubt && mapping.tables.length > 0) return ask;
  if (imported) return () => offer(store, { ...source, imported });
  return () => refuse(store, file.name, error, mapping && { label: "Choose columns", run: ask });
}

function askForSheets(store: Store, file: File, options: ReadOptions, choice: NonNullable<Attempt["sheets"]>): void {
  const choose = (chosen: ReadOptions) => openFile(store, file, { ...options, ...chosen });
  const body = html`<netrel-sheets .store=${store} .choice=${choice} .choose=${choose}></netrel-sheets>`;
  store.set({ dialog: { title: `Sheets of ${file.name}`, width: "narrow", body }, message: null });
}

/** Opens the file at once, unless it has numbers whose meaning only the user can tell. */
function offer(store: Store, reading: Reading): void {
  const columns = reading.imported.columns ?? [];
  // Go gives this notice for none of the columns that it understood otherwise, such as lengths.
  const unknown = reading.imported.notices.some(({ code }) => code === "unused-columns");
  const undecided = unknown && columns.length > 0 && columns.every(({ meaning }) => !meaning);
  if (undecided) store.set({ dialog: reading, message: null });
  else void accept(store, reading);
}

export async function openFile(store: Store, file: File, options: ReadOptions = {}): Promise<void> {
  const { name } = file;
  const notice: Message = { tone: "info", text: `Reading ${name}…` };
  store.set({ dialog: null, message: notice, opening: notice });
  const apply = await read(store, file, options).catch((error) => () => refuse(store, name, error));
  if (store.opening !== notice) return;
  store.set({ opening: null });
  apply();
}

export function openText(store: Store, text: string): Promise<void> {
  return openFile(store, new File([text], "Pasted text"));
}

/** The notation nearest to the file's. A probability keeps neither MTBF nor MTTR, only the availability. */
function notationOf({ columns }: Imported): Notation | undefined {
  const meanings = new Set(columns?.map(({ meaning }) => meaning));
  if (["availability", "mtbf", "mttr", "repair-rate"].some((meaning) => meanings.has(meaning)) && !meanings.has("q"))
    return "availability";
  return meanings.has("rate") ? "rate" : undefined;
}

/** Opens what was read, and says how it was understood. */
export async function accept(store: Store, reading: Reading): Promise<void> {
  const { network, format, notices } = reading.imported;
  const name = network.name || reading.name.replace(/\.\w+$/, "");
  const kept = inAvailability(store.network) ? store.network.notation : undefined;
  const notation = network.notation ?? kept ?? notationOf(reading.imported);
  await store.open({ ...network, name, notation });
  store.set({
    dialog: null,
    message: {
      tone: "info",
      text: `Opened ${reading.name} (${format}): ${describeSize(store.network)}.`,
      details: notices?.map(({ message }) => sentence(message)),
      action: secondThoughts(store, reading),
    },
  });
}

/** Whether the file's directions were dropped, or kept on request. */
export function hasDirections({ imported, options }: Pick<Reading, "imported" | "options">): boolean {
  return options.directed === true || imported.notices.some(({ code }) => code === "directed");
}

function secondThoughts(store: Store, reading: Reading): Message["action"] {
  const { columns, mapping } = reading.imported;
  const label =
    columns.length > 0 || mapping?.tables.length ? "Choose columns" : hasDirections(reading) && "Choose directions";
  return label ? { label, run: () => store.set({ dialog: reading }) } : undefined;
}

/** Downloads what `make` gives under the network's name; `ending` is "svg" or "links.csv". */
export async function saveAs(store: Store, ending: string, make: () => Promise<Blob>): Promise<void> {
  const stem = networkName(store.network)
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
  const name = `${stem.join("-") || "network"}${ending.includes(".") ? "-" : "."}${ending}`;
  try {
    await store.ready();
    download(name, await make());
  } catch (error) {
    store.report(`${name} could not be saved.`, error);
  }
}

/** Saves the network, and says what the format could not hold. */
export function saveNetwork(store: Store, format: string): Promise<void> {
  return saveAs(store, format, async () => {
    const { text, notices } = await store.engine.call("write", { network: store.network, format });
    const details = notices?.map(({ message }) => sentence(message));
    if (details?.length) store.set({ message: { tone: "info", text: "Saved, with these limits:", details } });
    return new Blob([text]);
  });
}
