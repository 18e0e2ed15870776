import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { areOut, type OutOfService, toggleOut } from "../../document/service";
import type { Store } from "../../store/store";

/** It edits nothing, so a read-only drawing has it too. */
export function serviceField(store: Store, these: Partial<OutOfService>): TemplateResult {
  return html`<label class="check" title="Down for the moment, with the network left as it is">
    <input type="checkbox" .checked=${live(areOut(store.outOfService, these))}
      @change=${() => store.setOutOfService(toggleOut(store.outOfService, these))}> Down
  </label>`;
}
