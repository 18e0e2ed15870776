/** Everything that a key or a button does to the drawing: one record an action. */

import { Geometry } from "../canvas/geometry";
import { isFlow } from "../document/amounts";
import {
  addGroup,
  addNode,
  connect,
  type Drawing,
  extract,
  move,
  type Point,
  placeAs,
  remove,
  removeGroup,
  toggleTerminals,
} from "../document/edits";
import { georeference, hasPositions } from "../document/geography";
import { count, itemName } from "../document/names";
import { groupSelection, includes, nothing, only, selectionOf, sizeOf, toggled } from "../document/selection";
import type { DialogName, Store } from "../store/store";
import type { IconName } from "../ui/icons";
import { place } from "./clipboard";
import { itemTowards } from "./cursor";
import { directionActions } from "./directions";
import type { Editor } from "./editor";
import { tools } from "./tools";
import { breakTool, toggleBroken } from "./tools/break";
import { selectTool } from "./tools/select";

export interface Action {
  readonly label: string;
  readonly icon?: IconName;
  /** As `chord` spells them. */
  readonly keys: readonly string[];
  /** How the shortcut list shows the keys, where listing them would not do. */
  readonly keysShown?: string;
  /** Whether it changes the network, which a read-only app forbids. */
  readonly edits?: boolean;
  /** Whether its keys work only on the canvas, because buttons and panels have their own use for them. */
  readonly onCanvas?: boolean;
  enabled?(editor: Editor): boolean;
  run(editor: Editor, key: string): void;
}

/** "Ctrl+Shift+Z", "Space", "?". Cmd counts as Ctrl, and Shift is left out where it made the character. */
export function chord({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const name = key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key;
  const modifiers = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && /^[A-Z]/.test(name) && "Shift"];
  return [...modifiers.filter(Boolean), name].join("+");
}

export function isAvailable(action: Action, editor: Editor): boolean {
  return !(action.edits && editor.store.readOnly) && (action.enabled?.(editor) ?? true);
}

const directions: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const directionOf = (key: string) => directions[key.replace("Shift+", "")] ?? { x: 0, y: 0 };
const hasSelection = ({ store }: Editor) => sizeOf(store.selection) > 0;
const hasNodesSelected = ({ store }: Editor) => store.selection.nodes.size > 0;
const opens = (dialog: DialogName) => (editor: Editor) => editor.store.showDialog(dialog);

async function layOut(store: Store, network: Drawing): Promise<void> {
  const { drawingId } = store;
  try {
    const { nodes } = await store.engine.call("layout", network);
    if (store.drawingId === drawingId) store.rearrange((now) => placeAs(now, nodes));
  } catch (error) {
    store.report("The network could not be laid out.", error);
  }
}

const records = {
  addNode: {
    label: "Add a node",
    keys: ["N"],
    edits: true,
    async run(editor) {
      const { store, projection, cursor } = editor;
      const { width, height } = projection.frame;
      const near = (cursor && projection.locate(cursor)) ?? { x: width / 2, y: height / 2 };
      await store.edit((now) => addNode(now, new Geometry(now).freePlace(projection.invert(near)))[0]);
      editor.visit({ part: "nodes", id: store.network.nodes.at(-1)?.id ?? "" });
    },
  },
  connect: {
    label: "Link the selected nodes in order",
    keys: ["L"],
    edits: true,
    enabled: ({ store }) => store.selection.nodes.size > 1,
    run(editor) {
      const { store } = editor;
      const { nodes } = store.selection;
      store.edit((now) => connect(now, [...nodes]));
      editor.announce(`Added ${count(nodes.size - 1, "link")}`);
    },
  },
  terminals: {
    label: "Mark or unmark the selected nodes as terminals",
    keys: ["T"],
    edits: true,
    enabled: (editor) => hasNodesSelected(editor) && !isFlow(editor.store.network),
    async run(editor) {
      const { store } = editor;
      const { nodes } = store.selection;
      await store.edit((now) => toggleTerminals(now, nodes));
      editor.announce(count(store.network.terminals.length, "terminal"));
    },
  },
  ...directionActions,
  group: {
    label: "Make a group that fails together",
    keys: ["G"],
    edits: true,
    enabled: (editor) => hasSelection(editor) && editor.store.selection.group === undefined,
    async run(editor) {
      const { store } = editor;
      const { selection } = store;
      await store.edit((now) => addGroup(now, selection));
      store.select(groupSelection(store.network, (store.network.groups?.length ?? 0) - 1));
      editor.inspect();
    },
  },
  duplicate: {
    label: "Duplicate",
    icon: "copy",
    keys: ["Ctrl+D"],
    edits: true,
    enabled: hasSelection,
    run(editor) {
      const { selection } = editor.store;
      void place(editor, (now) => extract(now, selection));
      editor.tool = selectTool;
    },
  },
  remove: {
    label: "Delete",
    icon: "trash",
    keys: ["Delete", "Backspace"],
    edits: true,
    enabled: hasSelection,
    run(editor) {
      const { store } = editor;
      const { selection } = store;
      const { group } = selection;
      store.edit((now) => (group === undefined ? remove(now, selection) : removeGroup(now, group)));
      editor.announce("Deleted");
    },
  },
  undo: {
    label: "Undo",
    icon: "undo",
    keys: ["Ctrl+Z"],
    edits: true,
    enabled: ({ store }) => store.canUndo,
    run: ({ store }) => store.undo(),
  },
  redo: {
    label: "Redo",
    icon: "redo",
    keys: ["Ctrl+Shift+Z", "Ctrl+Y"],
    edits: true,
    enabled: ({ store }) => store.canRedo,
    run: ({ store }) => store.redo(),
  },
  step: {
    label: "Go to the next node or link",
    keys: Object.keys(directions),
    keysShown: "Arrows",
    onCanvas: true,
    run(editor, key) {
      const item = itemTowards(editor.projection, editor.cursor, directionOf(key));
      if (item) editor.visit(item);
    },
  },
  pick: {
    label: "Select or deselect it; with the Break tool, break or repair it",
    keys: ["Space"],
    onCanvas: true,
    enabled: ({ cursor }) => cursor !== null,
    run(editor) {
      const { store, cursor } = editor;
      if (!cursor) return;
      if (editor.tool === breakTool) return toggleBroken(store, cursor);
      store.select(toggled(store.selection, cursor));
      editor.announce(`${itemName(store.network, cursor)} ${includes(store.selection, cursor) ? "" : "de"}selected`);
    },
  },
  inspect: {
    label: "Edit the selection",
    keys: ["Enter", "F2"],
    onCanvas: true,
    enabled: (editor) => hasSelection(editor) || editor.cursor !== null,
    run(editor) {
      if (editor.cursor && !hasSelection(editor)) editor.store.select(only(editor.cursor));
      editor.inspect();
    },
  },
  nudge: {
    label: "Move the selected nodes",
    keys: Object.keys(directions).map((key) => `Shift+${key}`),
    keysShown: "Shift+Arrows",
    edits: true,
    onCanvas: true,
    enabled: hasNodesSelected,
    run({ store, projection }, key) {
      const { x, y } = directionOf(key);
      const step = projection.frame.em / projection.transform.k;
      const { nodes } = store.selection;
      store.edit((now) => move(now, nodes, { x: x * step, y: y * step }));
    },
  },
  selectAll: {
    label: "Select all",
    keys: ["Ctrl+A"],
    onCanvas: true,
    run({ store }) {
      const ids = (items: readonly { id: string }[]) => items.map(({ id }) => id);
      store.select(selectionOf(ids(store.network.nodes), ids(store.network.links)));
    },
  },
  clear: {
    label: "Clear the selection, then what is painted",
    keys: ["Escape"],
    enabled: (editor) => hasSelection(editor) || editor.store.overlay !== null,
    run: (editor) => (hasSelection(editor) ? editor.store.select(nothing) : editor.store.paint(null)),
  },
  zoomIn: { label: "Zoom in", icon: "plus", keys: ["+", "="], run: (editor) => editor.zoomBy(1.4) },
  zoomOut: { label: "Zoom out", icon: "minus", keys: ["-"], run: (editor) => editor.zoomBy(1 / 1.4) },
  fit: { label: "Fit to view", icon: "fit", keys: ["F"], run: (editor) => editor.fit() },
  arrange: {
    label: "Automatic layout",
    icon: "arrange",
    keys: ["A"],
    edits: true,
    enabled: ({ store }) => store.network.nodes.length > 1,
    run: ({ store }) => layOut(store, store.network),
  },
  map: {
    label: "Put the nodes on the map",
    icon: "globe",
    keys: ["P"],
    edits: true,
    enabled: ({ store: { network } }) => hasPositions(network, 2) && !georeference(network),
    run({ store }) {
      const nodes = store.network.nodes.map((node) => ({ ...node, x: undefined, y: undefined }));
      void layOut(store, { ...store.network, nodes });
    },
  },
  find: { label: "Find a node", icon: "search", keys: ["/"], run: (editor) => editor.find() },
  open: { label: "Open", keys: ["Ctrl+O"], edits: true, run: opens("open") },
  save: { label: "Save", keys: ["Ctrl+S"], enabled: ({ store }) => !store.loading, run: opens("save") },
  shortcuts: { label: "Show this list", keys: ["?"], run: opens("shortcuts") },
} satisfies Record<string, Action>;

export const actions: Record<keyof typeof records, Action> = records;

export const allActions: readonly Action[] = [
  ...tools.map((tool) => ({
    label: `${tool.label} tool`,
    keys: [tool.key.toUpperCase()],
    edits: !tool.harmless && tool !== selectTool,
    run(editor: Editor) {
      editor.tool = tool;
    },
  })),
  ...Object.values(actions),
];
