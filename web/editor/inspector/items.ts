import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { isFlow } from "../../document/amounts";
import { allOneWay } from "../../document/directions";
import { allTerminals, changeLinks, changeNodes, rename } from "../../document/edits";
import { itemName } from "../../document/names";
import { sole } from "../../document/selection";
import { icon } from "../../ui/icons";
import { notationName } from "../../ui/probability-field";
import { actions, isAvailable } from "../actions";
import type { Editor } from "../editor";
import { actionButton, nameField, probabilityField, textButton } from "./fields";

export function nodeSection(editor: Editor): TemplateResult | typeof nothing {
  const { store } = editor;
  const { network, selection } = store;
  const { nodes, links } = selection;
  if (nodes.size === 0) return nothing;
  const single = sole(selection);
  const terminal = html`<label class="check">
    <input type="checkbox" .checked=${live(allTerminals(network, nodes))} ?disabled=${store.readOnly}
      @change=${() => actions.terminals.run(editor, "")}> Terminal
  </label>`;
  return html`
    ${single ? nameField(store, network.nodes.find(({ id }) => id === single.id)?.label || single.id, (now, name) => rename(now, single.id, name)) : nothing}
    ${probabilityField(store, {
      caption: links.size > 0 ? "Nodes" : notationName(store),
      of: single ? itemName(network, single) : "the selected nodes",
      values: network.nodes.filter(({ id }) => nodes.has(id)).map(({ q }) => q),
      empty: "never fails",
      change: (now, q) => changeNodes(now, nodes, { q }),
    })}
    ${isFlow(network) ? nothing : terminal}`;
}

export function linkSection({ store }: Editor): TemplateResult | typeof nothing {
  const { network, selection } = store;
  const { nodes, links } = selection;
  if (links.size === 0) return nothing;
  const single = sole(selection);
  return probabilityField(store, {
    caption: nodes.size > 0 ? "Links" : notationName(store),
    of: single ? itemName(network, single) : "the selected links",
    values: network.links.filter(({ id }) => links.has(id)).map(({ q }) => q),
    empty: network.cable ? "by length" : network.q === undefined ? "" : (store.probabilityTexts.text(network.q) ?? ""),
    change: (now, q) => changeLinks(now, links, { q }),
  });
}

export function directionButtons(editor: Editor): TemplateResult {
  const { network, selection } = editor.store;
  const { oneWay, turn, source } = actions;
  const toggle = html`<button class="quiet square" aria-label="One-way" title="One-way (O)"
    aria-pressed=${allOneWay(network, selection.links)} @click=${() => oneWay.run(editor, "")}>${icon("oneWay")}</button>`;
  return html`${isAvailable(oneWay, editor) ? toggle : nothing}
    ${isAvailable(turn, editor) ? actionButton(editor, turn) : nothing} ${textButton(editor, source, "Make source")}`;
}
