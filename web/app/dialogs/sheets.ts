import { css, html, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Reply } from "../../engine/protocol";
import type { ReadOptions } from "../../store/files";
import { checkbox } from "../../ui/fields";
import { StoreElement } from "../../ui/store-element";
import { dialogStyles } from "./styles";

/** Asks which sheets of a workbook hold the links, or which one holds the nodes. */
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

  @property({ attribute: false }) choice!: Reply<"sheets">;
  @property({ attribute: false }) choose!: (options: ReadOptions) => void;
  @state() private chosen: readonly string[] = [];

  protected override render(): TemplateResult {
    const { chosen, choice } = this;
    const tick = (name: string, on: boolean) => {
      const others = choice.nodes ? [] : chosen.filter((other) => other !== name);
      this.chosen = on ? [...others, name] : others;
    };
    const open = () => this.choose(choice.nodes ? { node_sheet: chosen[0] ?? "none" } : { sheet: chosen.join(",") });
    return html`<p>${choice.nodes ? "Which sheet, if any, describes the nodes?" : "Which sheets list the links?"}</p>
      <ul>${choice.candidates.map((name) => html`<li>${checkbox(name, chosen.includes(name), (on) => tick(name, on))}</li>`)}</ul>
      <div class="row">
        <button class="primary" ?disabled=${!choice.nodes && chosen.length === 0} @click=${open}>Open</button>
      </div>`;
  }
}
