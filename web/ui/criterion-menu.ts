import { html, type TemplateResult } from "lit";
import { isFlow, withCriterion } from "../document/amounts";
import type { Store } from "../store/store";
import { menu } from "./fields";

/** The one choice that brings in capacities, supplies and demands. */
export function criterionMenu(store: Store): TemplateResult {
  const current = isFlow(store.network) ? "flow" : "connected";
  const choices = [
    { value: "connected", label: "when the terminals are connected" },
    { value: "flow", label: "when demand is met" },
  ].map((choice) => ({ ...choice, disabled: !store.editable && choice.value !== current }));
  const choose = (value: string) => store.edit((now) => withCriterion(now, value === "flow" ? value : "connected"));
  return html`<div class="row">${menu("The network works", choices, current, choose)}</div>`;
}
