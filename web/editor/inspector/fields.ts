import { html, nothing, type TemplateResult } from "lit";
import type { Drawing } from "../../document/edits";
import type { Store } from "../../store/store";
import { iconButton } from "../../ui/icons";
import "../../ui/probability-field";
import { type Action, isAvailable } from "../actions";
import type { Editor } from "../editor";

export function actionButton(editor: Editor, action: Action): TemplateResult | typeof nothing {
  if (!action.icon || (action.edits && editor.store.readOnly)) return nothing;
  return iconButton(action.icon, action.label, () => action.run(editor, ""), isAvailable(action, editor));
}

export function textButton(editor: Editor, action: Action, text: string): TemplateResult | typeof nothing {
  if (!isAvailable(action, editor)) return nothing;
  return html`<button title=${action.label} @click=${() => action.run(editor, "")}>${text}</button>`;
}

export function nameField(store: Store, name: string, change: (now: Drawing, name: string) => Drawing): TemplateResult {
  return html`<label><span>Name</span>
    <input type="text" autocomplete="off" .value=${name} ?readonly=${store.readOnly}
      @change=${({ target: { value } }: { target: HTMLInputElement }) => store.edit((now) => change(now, value))}>
  </label>`;
}

interface Field {
  readonly caption: string;
  readonly of: string;
  readonly values: readonly (number | undefined)[];
  /** What an empty field means. */
  readonly empty: string;
  change(now: Drawing, q: number | undefined): Drawing;
}

export function probabilityField(store: Store, { caption, of, values, empty, change }: Field): TemplateResult {
  const mixed = values.some((q) => q !== values[0]);
  return html`<div class="field"><span aria-hidden="true">${caption}</span>
    <netrel-probability .store=${store} .q=${mixed ? undefined : values[0]} of=${of}
      placeholder=${mixed ? "mixed" : empty} .commit=${(q?: number) => store.edit((now) => change(now, q))}></netrel-probability>
  </div>`;
}
