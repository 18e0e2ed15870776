import { toggleTerminals } from "../../document/edits";
import { pick, type Tool } from "./tool";

export const terminalTool: Tool = {
  label: "Terminals",
  icon: "terminal",
  key: "m",
  hint: "Click a node to mark or unmark it. Terminals, the squares, must stay connected.",
  cursor: (item) => (item ? "pointer" : "grab"),
  press(editor, at, item) {
    const { store } = editor;
    if (item?.part !== "nodes") return pick(editor, at, item);
    return { click: () => store.edit((now) => toggleTerminals(now, new Set([item.id]))) };
  },
};
