import { changeNodes } from "../../document/edits";
import { only } from "../../document/selection";
import { pick, type Tool } from "./tool";

/** Takes the place of the Terminals tool while the criterion is that demand is met. */
export const demandTool: Tool = {
  label: "Demands",
  icon: "demand",
  key: "m",
  hint: "Click a node to give it a demand, or a supply if the network has none yet.",
  cursor: (item) => (item ? "pointer" : "grab"),
  press(editor, at, item) {
    const { store } = editor;
    if (item?.part !== "nodes") return pick(editor, at, item);
    const find = () => store.network.nodes.find(({ id }) => id === item.id);
    return {
      async click() {
        await store.edit((now) => {
          if (find()?.supply !== undefined || find()?.demand !== undefined) return now;
          const supplied = now.nodes.some(({ supply }) => supply !== undefined);
          return changeNodes(now, new Set([item.id]), supplied ? { demand: 1 } : { supply: "unlimited" });
        });
        store.select(only(item));
        editor.inspect(`netrel-amount[kind="${find()?.demand === undefined ? "supply" : "demand"}"]`);
      },
    };
  },
};
