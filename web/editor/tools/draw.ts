import { addNode, connect } from "../../document/edits";
import { type Item, sizeOf } from "../../document/selection";
import type { Editor } from "../editor";
import { boxing } from "./select";
import { type Gesture, type Pointer, pick, type Tool } from "./tool";

export const drawTool: Tool = {
  label: "Draw",
  icon: "draw",
  key: "d",
  hint: "Click to add a node. Drag from a node to link it. Double-click to edit.",
  cursor: (item) => (item?.part === "links" ? "pointer" : item ? "crosshair" : "cell"),
  press(editor, at, item) {
    const { store } = editor;
    if (item?.part === "nodes") return linking(editor, at, item);
    if (!item && at.adding) return boxing(editor, at);
    // The click that lets go of a selection, or of what is painted, should not leave a node behind.
    if (item || sizeOf(store.selection) > 0 || store.overlay) return pick(editor, at, item);
    const point = editor.projection.invert(at);
    return { click: () => store.edit((now) => addNode(now, point)[0]) };
  },
};

function linking(editor: Editor, start: Pointer, source: Item): Gesture {
  const { store } = editor;
  const target = (at: Pointer) => editor.projection.nodeAt(at, 2 * at.reach);
  return {
    ...pick(editor, start, source),
    drag(to) {
      const { projection } = editor;
      editor.cursor = target(to);
      const snapped = editor.cursor && projection.locate(editor.cursor);
      editor.sketch = { shape: "link", from: projection.locate(source) ?? start, to: snapped ?? to };
    },
    drop(at) {
      const end = target(at);
      if (end?.id === source.id) return;
      const point = editor.projection.invert(at);
      store.edit((now) => {
        const [drawing, id] = end ? [now, end.id] : addNode(now, point);
        return connect(drawing, [source.id, id]);
      });
    },
  };
}
