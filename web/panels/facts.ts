import { css, html, nothing, type TemplateResult } from "lit";
import { unbroken } from "../ui/numbers";

export type Fact = readonly [name: string | TemplateResult, value: string | TemplateResult | false | undefined];

/** A list of names and values, without those that have no value. */
export function facts(all: readonly Fact[]): TemplateResult {
  return html`<dl>${all.map(([name, value]) =>
    value ? html`<dt>${name}</dt><dd>${typeof value === "string" ? unbroken(value) : value}</dd>` : nothing,
  )}</dl>`;
}

export const factStyles = css`
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 0.3em 1em;
    margin: 0.8em 0;
    font-variant-numeric: tabular-nums;
  }
  dt {
    color: var(--muted);
  }
  dd {
    margin: 0;
  }
`;
