import type { Drawing } from "./edits";

/** A node or a link of the drawing. */
export interface Item {
  readonly part: "nodes" | "links";
  readonly id: string;
}

/** Nodes and links by id, in the order they were picked. */
export interface Selection {
  readonly nodes: ReadonlySet<string>;
  readonly links: ReadonlySet<string>;
  /** The position of the group that these are the members of, when the group itself is selected. */
  readonly group?: number;
}

export function selectionOf(nodes: Iterable<string> = [], links: Iterable<string> = []): Selection {
  return { nodes: new Set(nodes), links: new Set(links) };
}

export const nothing = selectionOf();

export function only({ part, id }: Item): Selection {
  return { ...nothing, [part]: new Set([id]) };
}

export function groupSelection(drawing: Drawing, group: number): Selection {
  const members = drawing.groups?.[group];
  return members ? { ...selectionOf(members.nodes, members.links), group } : nothing;
}

export function sizeOf(selection: Selection): number {
  return selection.nodes.size + selection.links.size;
}

/** The one node or link of a selection that holds no more. */
export function sole(selection: Selection): Item | undefined {
  const part = selection.nodes.size > 0 ? "nodes" : "links";
  const [id] = selection[part];
  return id !== undefined && sizeOf(selection) === 1 ? { part, id } : undefined;
}

export function includes(selection: Selection, item: Item): boolean {
  return selection[item.part].has(item.id);
}

export function toggled(selection: Selection, { part, id }: Item): Selection {
  const ids = new Set(selection[part]);
  if (!ids.delete(id)) ids.add(id);
  return { nodes: selection.nodes, links: selection.links, [part]: ids };
}

export function union(a: Selection, b: Selection): Selection {
  return selectionOf([...a.nodes, ...b.nodes], [...a.links, ...b.links]);
}

/** What is left of the selection once `before` has become `after`. */
export function surviving(selection: Selection, before: Drawing, after: Drawing): Selection {
  if (selection.group !== undefined) {
    return before.groups?.length === after.groups?.length ? groupSelection(after, selection.group) : nothing;
  }
  if (sizeOf(selection) === 0) return selection;
  const kept = (ids: ReadonlySet<string>, all: readonly { id: string }[]) => {
    const present = new Set(all.filter(({ id }) => ids.has(id)).map(({ id }) => id));
    return [...ids].filter((id) => present.has(id));
  };
  const left = selectionOf(kept(selection.nodes, after.nodes), kept(selection.links, after.links));
  return sizeOf(left) === sizeOf(selection) ? selection : left;
}
