import { html, nothing, type TemplateResult } from "lit";
import { type Amount, type AmountKind, isFlow, sameAmount } from "../../document/amounts";
import { changeLinks, changeNodes } from "../../document/edits";
import { capitalised } from "../../document/element-names";
import { itemName } from "../../document/names";
import { sole } from "../../document/selection";
import type { Store } from "../../store/store";
import { amountField } from "../../ui/amount-field";
import type { Editor } from "../editor";

function field(store: Store, kind: AmountKind, values: readonly (Amount | undefined)[]): TemplateResult {
  const { network, selection } = store;
  const part = kind === "capacity" ? "links" : "nodes";
  const single = sole(selection);
  const mixed = values.some((value) => !sameAmount(value, values[0]));
  const change = part === "links" ? changeLinks : changeNodes;
  return html`<div class="field"><span aria-hidden="true">${capitalised(kind)}</span>
    ${amountField(store, {
      kind,
      of: single ? itemName(network, single) : `the selected ${part}`,
      value: mixed ? undefined : values[0],
      mixed,
      commit: (amount) => store.edit((now) => change(now, selection[part], { [kind]: amount })),
    })}
  </div>`;
}

export function amountSection({ store }: Editor): TemplateResult | typeof nothing {
  const { network, selection } = store;
  if (!isFlow(network)) return nothing;
  const nodes = network.nodes.filter(({ id }) => selection.nodes.has(id));
  const capacities = network.links.filter(({ id }) => selection.links.has(id)).map(({ capacity }) => capacity);
  const ofNodes = (kind: "supply" | "demand") =>
    field(
      store,
      kind,
      nodes.map((node) => node[kind]),
    );
  return html`${nodes.length > 0 ? html`<div class="amounts">${ofNodes("supply")}${ofNodes("demand")}</div>` : nothing}
    ${capacities.length > 0 ? field(store, "capacity", capacities) : nothing}`;
}
