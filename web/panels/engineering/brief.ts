import { isFlow } from "../../document/amounts";
import type { Drawing } from "../../document/edits";
import { count, nameOfNode } from "../../document/names";
import type { Request } from "../../engine/protocol";
import type { Store } from "../../store/store";

export type Candidate = NonNullable<Request<"improve">["candidates"]>[number];

/** What the user has asked of one network in the panels, which the report then asks too. */
interface Brief {
  readonly drawingId: string;
  sources?: readonly string[] | undefined;
  budget?: number | undefined;
  table?: { readonly name: string; readonly candidates: readonly Candidate[] } | undefined;
}

const briefs = new WeakMap<Store, Brief>();

export function briefOf(store: Store): Brief {
  const known = briefs.get(store);
  const brief = known?.drawingId === store.drawingId ? known : { drawingId: store.drawingId };
  briefs.set(store, brief);
  return brief;
}

/** The sources that the user chose, or else those that the network suggests. */
export function sourcesOf(store: Store): readonly string[] {
  const ids = new Set(store.network.nodes.map(({ id }) => id));
  const chosen = briefOf(store).sources?.filter((id) => ids.has(id));
  return chosen?.length ? chosen : usualSources(store.network);
}

export function sourceNames(store: Store): string {
  const ids = sourcesOf(store);
  return ids.length > 3 ? count(ids.length, "node") : ids.map((id) => nameOfNode(store.network, id)).join(", ");
}

/** Those with a supply, or the first of a few terminals, or the node with most links. */
function usualSources(drawing: Drawing): string[] {
  const { nodes, links, terminals } = drawing;
  const supplies = isFlow(drawing) ? nodes.filter(({ supply }) => supply).map(({ id }) => id) : [];
  if (supplies.length > 0) return supplies;
  const oneWay = links.some(({ directed }) => directed);
  if (terminals.length > 0 && (oneWay || terminals.length < nodes.length)) return terminals.slice(0, 1);
  const degrees = new Map(nodes.map(({ id }) => [id, 0]));
  for (const id of links.flatMap(({ from, to }) => [from, to])) degrees.set(id, (degrees.get(id) ?? 0) + 1);
  return [...degrees]
    .sort((a, b) => b[1] - a[1])
    .slice(0, 1)
    .map(([id]) => id);
}
