import { remove } from "../../document/edits";
import { only } from "../../document/selection";
import { pick, type Tool } from "./tool";

export const eraseTool: Tool = {
  label: "Erase",
  icon: "erase",
  key: "e",
  hint: "Click a link or a node to remove it, and watch the answer change.",
  cursor: (item) => (item ? "pointer" : "grab"),
  press(editor, at, item) {
    const { store } = editor;
    return item ? { click: () => store.edit((now) => remove(now, only(item))) } : pick(editor, at, null);
  },
};
