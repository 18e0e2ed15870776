/** The fields of whatever is selected. With several things selected, a field sets them all. */

import { html, nothing, type TemplateResult } from "lit";
import { describeSelection, itemName } from "../../document/names";
import { sole } from "../../document/selection";
import { sentence } from "../../document/sentence";
import type { Store } from "../../store/store";
import { actions } from "../actions";
import type { Editor } from "../editor";
import { amountSection } from "./amounts";
import { actionButton, textButton } from "./fields";
import { geographySection } from "./geography";
import { groupFields, memberships } from "./groups";
import { directionButtons, linkSection, nodeSection } from "./items";
import { serviceField } from "./service";

/** What shows for nodes and links, in order. A section gives `nothing` when the selection is not its concern. */
const sections: readonly ((editor: Editor) => TemplateResult | typeof nothing)[] = [
  nodeSection,
  linkSection,
  amountSection,
  geographySection,
];

export function renderInspector(editor: Editor): TemplateResult {
  const { store } = editor;
  const { group } = store.selection;
  const members = group === undefined ? undefined : store.network.groups?.[group];
  return html`${group !== undefined && members ? groupFields(editor, members, group) : itemFields(editor)}
    ${faults(store).map((message) => html`<p class="error">${sentence(message)}</p>`)}`;
}

function faults({ answer, selection, network }: Store): string[] {
  const selected = answer.problems.filter(
    ({ part, index }) =>
      (part === "group" && index === selection.group) ||
      (part === "node" && selection.nodes.has(network.nodes[index]?.id ?? "")) ||
      (part === "link" && selection.links.has(network.links[index]?.id ?? "")),
  );
  return answer.stale ? [] : selected.slice(0, 1).map(({ message }) => message);
}

function itemFields(editor: Editor): TemplateResult {
  const { store } = editor;
  const { network, selection } = store;
  const single = sole(selection);
  return html`
    <strong>${single ? itemName(network, single) : describeSelection(selection)}</strong>
    ${sections.map((section) => section(editor))} ${serviceField(store, { links: selection.links, nodes: selection.nodes })}
    <div class="buttons">
      ${selection.links.size === 0 ? textButton(editor, actions.connect, "Link") : nothing}
      ${directionButtons(editor)}
      ${single ? nothing : textButton(editor, actions.group, "Group")} ${memberships(store)}
      ${actionButton(editor, actions.duplicate)} ${actionButton(editor, actions.remove)}
    </div>
  `;
}
