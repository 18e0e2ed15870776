import type { Item } from "../../document/selection";
import { toggleOut } from "../../document/service";
import type { Store } from "../../store/store";
import type { Tool } from "./tool";

/** Takes parts out of service, which leaves the drawing as it is. */
export const breakTool: Tool = {
  label: "Break",
  icon: "break",
  key: "b",
  hint: "Click a link or a node to break it, and again to repair it.",
  harmless: true,
  cursor: (item) => (item ? "pointer" : "grab"),
  press: ({ store }, _, item) => ({
    click: () => (item ? toggleBroken(store, item) : store.paint(null)),
  }),
};

export function toggleBroken(store: Store, { part, id }: Item): void {
  store.setOutOfService(toggleOut(store.outOfService, { [part]: new Set([id]) }));
}
