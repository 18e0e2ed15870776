import { html, nothing, type TemplateResult } from "lit";
import { changeGroup } from "../../document/edits";
import { describeSelection, groupName } from "../../document/names";
import { groupSelection } from "../../document/selection";
import type { Group } from "../../engine/protocol";
import type { Store } from "../../store/store";
import { notationName } from "../../ui/probability-field";
import { actions } from "../actions";
import type { Editor } from "../editor";
import { nameField, probabilityField, textButton } from "./fields";
import { serviceField } from "./service";

export function groupFields(editor: Editor, group: Group, index: number): TemplateResult {
  const { store } = editor;
  return html`
    <strong>Group of ${describeSelection(store.selection)}</strong>
    ${nameField(store, group.name ?? "", (now, name) => changeGroup(now, index, { name }))}
    ${probabilityField(store, {
      caption: notationName(store),
      of: groupName(group, index),
      values: [group.q],
      empty: "",
      change: (now, q) => changeGroup(now, index, { q }),
    })}
    ${serviceField(store, { groups: new Set([index]) })}
    <div class="buttons">${textButton(editor, actions.remove, "Ungroup")}</div>
  `;
}

/** A button for each group that holds the whole selection, and a menu to join another. */
export function memberships(store: Store): TemplateResult {
  const { network, selection } = store;
  const holds = (members: readonly string[] = [], ids: ReadonlySet<string>) =>
    members.filter((id) => ids.has(id)).length === ids.size;
  const groups = (network.groups ?? []).map((group, index) => ({
    index,
    name: groupName(group, index),
    joined: holds(group.nodes, selection.nodes) && holds(group.links, selection.links),
  }));
  const others = store.readOnly ? [] : groups.filter(({ joined }) => !joined);
  const join = ({ target }: { target: HTMLSelectElement }) => {
    const index = Number(target.value);
    const { nodes = [], links = [] } = network.groups?.[index] ?? {};
    const members = {
      nodes: [...new Set([...nodes, ...selection.nodes])],
      links: [...new Set([...links, ...selection.links])],
    };
    target.value = "";
    store.edit((now) => changeGroup(now, index, members));
  };
  return html`
    ${groups
      .filter(({ joined }) => joined)
      .slice(0, 3)
      .map(
        ({ index, name }) =>
          html`<button @click=${() => store.select(groupSelection(network, index))}>In ${name}</button>`,
      )}
    ${
      others.length > 0
        ? html`<select aria-label="Add to a group" @change=${join}>
            <option value="">Add to…</option>
            ${others.map(({ index, name }) => html`<option value=${index}>${name}</option>`)}
          </select>`
        : nothing
    }
  `;
}
