/** The actions on one-way links and their source. */

import { allOneWay, hasSource, makeSource, toggleOneWay, turn } from "../document/directions";
import { describeSelection, itemName } from "../document/names";
import { sole } from "../document/selection";
import type { Action } from "./actions";
import type { Editor } from "./editor";

function announceLinks(editor: Editor, what: string): void {
  const { network, selection } = editor.store;
  const single = sole(selection);
  editor.announce(`${single ? itemName(network, single) : describeSelection(selection)}: ${what}`);
}

export const directionActions = {
  oneWay: {
    label: "Make the selected links one-way, or two-way",
    keys: ["O"],
    edits: true,
    enabled: ({ store }) => store.selection.links.size > 0,
    async run(editor) {
      const { store } = editor;
      const { links } = store.selection;
      await store.edit((now) => toggleOneWay(now, links));
      announceLinks(editor, allOneWay(store.network, links) ? "one-way" : "two-way");
    },
  },
  turn: {
    label: "Turn the selected one-way links around",
    icon: "turn",
    keys: ["R"],
    edits: true,
    enabled: ({ store }) => store.network.links.some(({ id, directed }) => directed && store.selection.links.has(id)),
    async run(editor) {
      const { links } = editor.store.selection;
      await editor.store.edit((now) => turn(now, links));
      announceLinks(editor, "turned");
    },
  },
  source: {
    label: "Make the selected node the source of one-way links",
    keys: ["S"],
    edits: true,
    enabled({ store: { network, selection } }) {
      const single = sole(selection);
      return single?.part === "nodes" && single.id !== network.terminals[0] && hasSource(network);
    },
    run(editor) {
      const [id = ""] = editor.store.selection.nodes;
      editor.store.edit((now) => makeSource(now, id));
      editor.announce("It is now the source");
    },
  },
} satisfies Record<string, Action>;
