import { css, html, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Attempt, ReadOptions } from "../../store/files";
import { checkbox } from "../../ui/fields";
import { StoreElement } from "../../ui/store-element";
import { dialogStyles } from "./styles";

/** Asks which sheets of a workbook hold the links, or which one holds the nodes or the groups. */
@customElement("netrel-sheets")
export class Sheets extends StoreElement {
  static override styles = [
    dialogStyles,
    css`
      li {
        margin-bottom: 0.6em;
      }
      .row {
        justify-content: end;
      }
    `,
  ];

  @property({ attribute: false }) choice!: NonNullable<Attempt["sheets"]>;
  @property({ attribute: false }) choose!: (options: ReadOptions) => void;
  @state() private chosen: readonly string[] = [];

  protected override render(): TemplateResult {
    const { chosen, choice } = this;
    const second = { sheet: "", node_sheet: "nodes", group_sheet: "groups" }[choice.option];
    const tick = (name: string, on: boolean) => {
      const others = second ? [] : chosen.filter((other) => other !== name);
      this.chosen = on ? [...others, name] : others;
    };
    const open = () => this.choose({ [choice.option]: chosen.join(",") || "none" });
    return html`<p>${second ? `Which sheet, if any, describes the ${second}?` : "Which sheets list the links?"}</p>
      <ul>${choice.candidates.map((name) => html`<li>${checkbox(name, chosen.includes(name), (on) => tick(name, on))}</li>`)}</ul>
      <div class="row">
        <button class="primary" ?disabled=${!second && chosen.length === 0} @click=${open}>Open</button>
      </div>`;
  }
}
