import { within } from "../../canvas/projection";
import { move } from "../../document/edits";
import { type Item, includes, only, selectionOf, sizeOf, union } from "../../document/selection";
import type { Editor } from "../editor";
import { type Gesture, type Pointer, pick, type Tool } from "./tool";

export const selectTool: Tool = {
  label: "Move",
  icon: "select",
  key: "v",
  hint: "Click to select, drag to move. Draw adds nodes and links, and Break makes them fail.",
  cursor: (item) => (item?.part === "nodes" ? "move" : item ? "pointer" : "grab"),
  press(editor, at, item) {
    const { selection } = editor.store;
    if (item && (item.part === "nodes" || includes(selection, item))) return moving(editor, at, item);
    // A finger has no Shift, so it draws a box once something is selected.
    const more = at.adding || (at.finger && sizeOf(selection) > 0);
    return !item && more ? boxing(editor, at) : pick(editor, at, item);
  },
};

/** For a network that may be looked at but not changed. */
export const lookTool: Tool = {
  ...selectTool,
  label: "Look",
  harmless: true,
  hint: "Click a node or a link to see its probability.",
  cursor: (item) => (item ? "pointer" : "grab"),
  press: pick,
};

function moving(editor: Editor, start: Pointer, item: Item): Gesture {
  const { store } = editor;
  const { nodes, links } = includes(store.selection, item) ? store.selection : only(item);
  const ends = store.network.links.filter(({ id }) => links.has(id)).flatMap(({ from, to }) => [from, to]);
  const carried = new Set([...nodes, ...ends]);
  let latest = { network: store.network, at: editor.projection.invert(start) };
  // Each step is measured from here, so that rounding does not add up.
  let origin = latest;
  const gesture = Symbol();
  return {
    ...pick(editor, start, item),
    drag(to) {
      const at = editor.projection.invert(to);
      store.edit((now) => {
        // A typed probability or a layout has come back from Go in the middle of the drag.
        if (now !== latest.network) origin = { network: now, at: latest.at };
        latest = { network: move(origin.network, carried, { x: at.x - origin.at.x, y: at.y - origin.at.y }), at };
        return latest.network;
      }, gesture);
    },
    cancel: () => store.abandon(gesture),
  };
}

export function boxing(editor: Editor, start: Pointer): Gesture {
  const { store } = editor;
  return {
    ...pick(editor, start, null),
    drag(to) {
      editor.sketch = { shape: "box", from: start, to };
    },
    drop(end) {
      const { projection } = editor;
      const box = {
        left: Math.min(start.x, end.x),
        top: Math.min(start.y, end.y),
        right: Math.max(start.x, end.x),
        bottom: Math.max(start.y, end.y),
      };
      const nodes = store.network.nodes.filter((_, i) => within(projection.node(i), box)).map(({ id }) => id);
      const links = store.network.links.filter((_, i) => within(projection.middle(i), box)).map(({ id }) => id);
      store.select(union(store.selection, selectionOf(nodes, links)));
    },
  };
}
