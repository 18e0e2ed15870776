import { html, type TemplateResult } from "lit";
import type { Result } from "../engine/protocol";

export function verdict(result: Result): TemplateResult {
  const sound = { exact: "Exact", bounds: "Proven", estimate: "Trusted" }[result.kind];
  return result.trusted
    ? html`<strong class="good"><span aria-hidden="true">✓</span>&nbsp;${sound}</strong>`
    : html`<strong class="doubt"><span aria-hidden="true">⚠</span>&nbsp;Not&nbsp;trusted</strong>`;
}
