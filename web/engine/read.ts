import type { Engine, Imported, Request } from "./protocol";

/** The content of a file. */
export type FileData = string | Blob | Uint8Array<ArrayBuffer> | ArrayBuffer;

type GoOptions = NonNullable<Request<"read">["options"]>;

export interface ReadOptions extends Omit<GoOptions, "tables"> {
  /** The file's name, which names a network that has none. */
  readonly name?: string;
  /** The roles of a table's columns, as `--map` takes them: `["from=Site A", "repair:min=Outage"]`. */
  readonly map?: readonly string[];
  /** Tables with a row for each node, and for each shared-risk group. */
  readonly nodes?: FileData;
  readonly groups?: FileData;
  /** The failure probability of the groups that have none. */
  readonly group_q?: number;
}

/** Far enough past Go's limit on a file for it to refuse in its own words, without a huge one being loaded. */
const mostBytesRead = 24 * 2 ** 20;

export async function toBase64(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  // A multiple of three, so that the pieces join, and few enough to be a call's arguments.
  const step = 3 * 2 ** 13;
  let text = "";
  for (let i = 0; i < bytes.length; i += step) text += btoa(String.fromCharCode(...bytes.subarray(i, i + step)));
  return text;
}

export function encodeFile(data: FileData): Promise<string> {
  return toBase64(new Blob([data]).slice(0, mostBytesRead));
}

export async function readWith(engine: Engine, data: FileData, options: ReadOptions): Promise<Imported> {
  const { name = "", map = [], nodes, groups, group_q, ...rest } = options;
  const [base64 = "", ...more] = await Promise.all([data, nodes, groups].map((file) => file && encodeFile(file)));
  const tables = { map: [...map], nodes: more[0], groups: more[1], group_q };
  return engine.call("read", { base64, name, options: { ...rest, tables } });
}
