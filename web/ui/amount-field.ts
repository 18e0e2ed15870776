import { css, html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { type Amount, type AmountKind, amountText, levelsOf } from "../document/amounts";
import { capitalised } from "../document/element-names";
import type { Store } from "../store/store";
import { iconButton } from "./icons";
import "./levels-table";
import { TypedField } from "./typed-field";

/** A field for a capacity, a supply or a demand. It shows the range of one with levels, and typing replaces them. */
@customElement("netrel-amount")
export class AmountField extends TypedField<Amount> {
  @property({ attribute: false }) value: Amount | undefined;
  @property() kind: AmountKind = "capacity";

  protected get noun(): string {
    return this.kind;
  }

  protected get caption(): string {
    return capitalised(this.kind);
  }

  protected get example(): string {
    return this.kind === "capacity" ? "unlimited" : "none";
  }

  protected write(amount: Amount): string {
    return amountText(amount);
  }

  protected async read(text: string): Promise<Amount | undefined> {
    const amount = await this.store.engine.call("parseAmount", { text, may_be_unlimited: this.kind !== "demand" });
    return amount === "unlimited" && this.kind === "capacity" ? undefined : (amount ?? undefined);
  }
}

export interface AmountEntry {
  readonly kind: AmountKind;
  /** Whose it is: "link 3". */
  readonly of: string;
  readonly value: Amount | undefined;
  /** Whether several things are selected whose amounts differ. */
  readonly mixed?: boolean;
  commit(amount: Amount | undefined): void;
}

export const amountStyles = css`
  .amounts {
    display: flex;
    grid-column: 1 / -1;
    gap: 0.5em;
  }
  .amount {
    display: flex;
    align-items: start;
  }
  .amount netrel-amount {
    flex: 1;
    min-width: 0;
  }
  .amount.random button {
    color: var(--accent);
  }
`;

/** The field, and the button that opens its levels. */
export function amountField(
  store: Store,
  { kind, of, value, mixed, commit }: AmountEntry,
  plain = false,
): TemplateResult {
  const open = () =>
    store.showDialog({
      title: `${capitalised(kind)} of ${of}`,
      width: "narrow",
      body: html`<netrel-levels .store=${store} .amount=${value} .commit=${commit}></netrel-levels>`,
    });
  return html`<div class="amount ${levelsOf(value).length > 1 ? "random" : ""}">
    <netrel-amount ?plain=${plain} .store=${store} .value=${value} kind=${kind} of=${of}
      placeholder=${mixed ? "mixed" : ""} .commit=${commit}></netrel-amount>
    ${iconButton("levels", `Levels for the ${kind} of ${of}`, open, !store.readOnly || value !== undefined)}
  </div>`;
}
