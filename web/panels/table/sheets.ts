/** The three sheets of the table, as data: what a row is, and what each cell shows and changes. */

import { Geometry } from "../../canvas/geometry";
import { type Amount, type AmountKind, isFlow } from "../../document/amounts";
import { hasSource, makeSource, toggleOneWay } from "../../document/directions";
import {
  addGroup,
  addNode,
  changeGroup,
  changeLinks,
  changeNodes,
  connect,
  type Drawing,
  remove,
  removeGroup,
  rename,
  toggleTerminals,
} from "../../document/edits";
import { hasLengths, hasPositions, lengthText, locate, positionText, readLength } from "../../document/geography";
import { groupName, nameOfNode, nodeName, nodeNames } from "../../document/names";
import { groupSelection, nothing, only, type Selection, selectionOf, toggled } from "../../document/selection";
import type { NetworkNode } from "../../engine/protocol";

/** A change is made to the drawing as it is by then, and throws an `Error` that says why if it cannot be. */
type Change<Value> = (drawing: Drawing, value: Value) => Drawing;

export type Cell =
  | { readonly kind: "text"; readonly value: string; readonly change: Change<string> }
  | { readonly kind: "check"; readonly value: boolean; readonly change: Change<boolean> }
  | { readonly kind: "q"; readonly value: number | undefined; readonly change: Change<number | undefined> }
  | { readonly kind: AmountKind; readonly value: Amount | undefined; readonly change: Change<Amount | undefined> };

export interface Row {
  readonly id: string;
  /** "link 3" */
  readonly name: string;
  /** The last is the probability. */
  readonly cells: readonly Cell[];
  isSelected(selection: Selection): boolean;
  toggle(selection: Selection): Selection;
  remove(drawing: Drawing): Drawing;
}

export interface Sheet {
  readonly title: "Links" | "Nodes" | "Groups";
  readonly part: "link" | "node" | "group";
  /** The headings of all cells but the probability. */
  columns(drawing: Drawing): readonly string[];
  /** The fields of the form that adds a row. */
  readonly asks: readonly string[];
  size(drawing: Drawing): number;
  rows(drawing: Drawing): Row[];
  add(drawing: Drawing, answers: readonly string[]): Drawing;
}

/** The id of the node with this name, as the table shows it, or else with this id. */
function findNode(drawing: Drawing, name: string): string | undefined {
  const { nodes } = drawing;
  for (const [id, shown] of nodeNames(drawing)) if (shown === name) return id;
  const named = nodes.filter((node) => nodeName(node) === name);
  const byId = nodes.find(({ id }) => id === name);
  if (named.length > 1 && !byId) {
    throw new Error(`${named.length} nodes are named “${name}”. Type an id, such as ${named[0]?.id}.`);
  }
  return (named.length === 1 ? named[0] : byId)?.id;
}

function existingNode(drawing: Drawing, name: string): string {
  const id = findNode(drawing, name);
  if (id === undefined) throw new Error(`There is no node “${name}”.`);
  return id;
}

/** Adds a node in free space, beside the latest one. */
function newNode(drawing: Drawing, name: string): [Drawing, id: string] {
  const { x = 0, y = 0 } = drawing.nodes.at(-1) ?? {};
  return addNode(drawing, new Geometry(drawing).freePlace({ x, y }), name || undefined);
}

/** A list as typed, with commas between. */
function listed(text: string): string[] {
  return [...new Set(text.split(",").map((name) => name.trim()))].filter(Boolean);
}

function existingLinks(drawing: Drawing, text: string): string[] {
  const ids = new Set(drawing.links.map(({ id }) => id));
  const unknown = listed(text).find((id) => !ids.has(id));
  if (unknown) throw new Error(`There is no link “${unknown}”. List link ids with commas between.`);
  return listed(text);
}

function existingNodes(drawing: Drawing, text: string): string[] {
  return listed(text).map((name) => existingNode(drawing, name));
}

function itemRow(part: "nodes" | "links", id: string, name: string, cells: Cell[]): Row {
  return {
    id,
    name,
    cells,
    isSelected: (selection) => selection[part].has(id),
    toggle: (selection) => toggled(selection, { part, id }),
    remove: (drawing) => remove(drawing, only({ part, id })),
  };
}

const showsDirections = (drawing: Drawing) => isFlow(drawing) || drawing.links.some(({ directed }) => directed);

const links: Sheet = {
  title: "Links",
  part: "link",
  columns: (drawing) => [
    "From",
    "To",
    ...(showsDirections(drawing) ? ["One-way"] : []),
    ...(isFlow(drawing) ? ["Capacity"] : []),
    ...(hasLengths(drawing) ? ["Length (km)"] : []),
  ],
  asks: ["From", "To"],
  size: (drawing) => drawing.links.length,
  rows(drawing) {
    const nameOf = (id: string) => nameOfNode(drawing, id);
    const [directions, flow, lengths] = [showsDirections(drawing), isFlow(drawing), hasLengths(drawing)];
    return drawing.links.map((link) => {
      const ids = new Set([link.id]);
      const oneWay: Cell = { kind: "check", value: link.directed ?? false, change: (now) => toggleOneWay(now, ids) };
      const capacity: Cell = {
        kind: "capacity",
        value: link.capacity,
        change: (now, capacity) => changeLinks(now, ids, { capacity }),
      };
      const length: Cell = {
        kind: "text",
        value: lengthText(link.length),
        change: (now, text) => changeLinks(now, ids, { length: readLength(text) }),
      };
      const end = (side: "from" | "to"): Cell => ({
        kind: "text",
        value: nameOf(link[side]),
        change: (now, name) => changeLinks(now, ids, { [side]: existingNode(now, name) }),
      });
      return itemRow("links", link.id, `link ${link.id}`, [
        end("from"),
        end("to"),
        ...(directions ? [oneWay] : []),
        ...(flow ? [capacity] : []),
        ...(lengths ? [length] : []),
        { kind: "q", value: link.q, change: (now, q) => changeLinks(now, ids, { q }) },
      ]);
    });
  },
  add(drawing, names) {
    if (names.includes("")) throw new Error("Name both ends. A new name makes a new node.");
    let grown = drawing;
    for (const name of names) if (findNode(grown, name) === undefined) [grown] = newNode(grown, name);
    return connect(
      grown,
      names.map((name) => existingNode(grown, name)),
    );
  },
};

const nodes: Sheet = {
  title: "Nodes",
  part: "node",
  columns: (drawing) => [
    "Name",
    ...(isFlow(drawing) ? ["Supply", "Demand"] : ["Terminal", ...(hasSource(drawing) ? ["Source"] : [])]),
    ...(hasPositions(drawing) ? ["Latitude, longitude"] : []),
  ],
  asks: ["Name"],
  size: (drawing) => drawing.nodes.length,
  rows(drawing) {
    const terminals = new Set(drawing.terminals);
    const [flow, source, located] = [isFlow(drawing), hasSource(drawing), hasPositions(drawing)];
    const position = (node: NetworkNode): Cell => ({
      kind: "text",
      value: positionText(node),
      change: (now, text) => locate(now, node.id, text),
    });
    const roles = (node: NetworkNode): Cell[] => {
      const ids = new Set([node.id]);
      const amount = (kind: "supply" | "demand"): Cell => ({
        kind,
        value: node[kind],
        change: (now, value) => changeNodes(now, ids, { [kind]: value }),
      });
      if (flow) return [amount("supply"), amount("demand")];
      const terminal: Cell = {
        kind: "check",
        value: terminals.has(node.id),
        change: (now) => toggleTerminals(now, ids),
      };
      const first: Cell = {
        kind: "check",
        value: node.id === drawing.terminals[0],
        change: (now) => makeSource(now, node.id),
      };
      return source ? [terminal, first] : [terminal];
    };
    return drawing.nodes.map((node) =>
      itemRow("nodes", node.id, `node ${nameOfNode(drawing, node.id)}`, [
        { kind: "text", value: nodeName(node), change: (now, name) => rename(now, node.id, name) },
        ...roles(node),
        ...(located ? [position(node)] : []),
        { kind: "q", value: node.q, change: (now, q) => changeNodes(now, new Set([node.id]), { q }) },
      ]),
    );
  },
  add(drawing, [name = ""]) {
    if (findNode(drawing, name) !== undefined) throw new Error(`There is already a node “${name}”.`);
    return newNode(drawing, name)[0];
  },
};

const groups: Sheet = {
  title: "Groups",
  part: "group",
  columns: () => ["Name", "Links", "Nodes"],
  asks: ["Link ids", "Nodes"],
  size: (drawing) => drawing.groups?.length ?? 0,
  rows(drawing) {
    const nameOf = (id: string) => nameOfNode(drawing, id);
    return (drawing.groups ?? []).map((group, i) => ({
      id: String(i + 1),
      name: groupName(group, i),
      cells: [
        { kind: "text", value: group.name ?? "", change: (now, name) => changeGroup(now, i, { name }) },
        {
          kind: "text",
          value: group.links?.join(", ") ?? "",
          change: (now, text) => changeGroup(now, i, { links: existingLinks(now, text) }),
        },
        {
          kind: "text",
          value: group.nodes?.map(nameOf).join(", ") ?? "",
          change: (now, text) => changeGroup(now, i, { nodes: existingNodes(now, text) }),
        },
        { kind: "q", value: group.q, change: (now, q) => changeGroup(now, i, { q }) },
      ],
      isSelected: (selection) => selection.group === i,
      toggle: (selection) => (selection.group === i ? nothing : groupSelection(drawing, i)),
      remove: (now) => removeGroup(now, i),
    }));
  },
  add(drawing, [linkIds = "", names = ""]) {
    if (!linkIds && !names) throw new Error("List the links or nodes that fail together, with commas between.");
    return addGroup(drawing, selectionOf(existingNodes(drawing, names), existingLinks(drawing, linkIds)));
  },
};

export const sheets = { links, nodes, groups };
