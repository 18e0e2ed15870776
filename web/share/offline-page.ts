import { type Attributes, withState } from "./offline-state";

let ownSource: string | undefined;

/** Says that this page is an offline file, which makes further ones from its own text. */
export function useOwnSource(source: string): void {
  ownSource = source;
}

async function hostedSource(): Promise<string> {
  // A bundler that saw a literal here would copy the file into every site that embeds netrel.
  const name = "netrel-offline.html";
  const url = new URL(name, import.meta.url);
  const response = await fetch(url, { cache: "no-cache" }).catch(() => undefined);
  if (!response?.ok) throw new Error(`${url} could not be fetched`);
  return response.text();
}

/** An offline file that opens with the network and settings in these attributes. */
export async function offlinePage(attributes: Attributes): Promise<Blob> {
  return new Blob([withState(ownSource ?? (await hostedSource()), attributes)], { type: "text/html" });
}
