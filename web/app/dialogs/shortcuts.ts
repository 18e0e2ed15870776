import { css, html, LitElement, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { allActions } from "../../editor/actions";
import { forPointer } from "../../ui/pointer";
import { dialogStyles } from "./styles";

type Entry = readonly [what: string, how: string];

const gestures: readonly Entry[] = [
  ["Add a node", "Click empty space"],
  ["Add a link", "Drag from a node"],
  ["Edit a node or a link", "Double-click it"],
  ["Select several", "Shift-click, or Shift-drag a box"],
  ["Move nodes", "Drag with the Move tool"],
  ["Pan", "Drag empty space, or with two fingers"],
  ["Zoom", "Pinch, or Ctrl and the wheel"],
];

/** The browser handles these keys and sends the page an event. */
const clipboardKeys: readonly Entry[] = [
  ["Copy", "Ctrl+C"],
  ["Cut", "Ctrl+X"],
  ["Paste a copy, or a whole file", "Ctrl+V"],
];

/** The gestures, and the keys of every action. */
@customElement("netrel-shortcuts")
export class Shortcuts extends LitElement {
  static override styles = [
    dialogStyles,
    css`
      ul {
        columns: 22em;
        column-gap: 2.5em;
      }
      li {
        justify-content: space-between;
        padding-block: 0.25em;
        border-bottom: 1px solid var(--line);
        break-inside: avoid;
      }
      li > .muted {
        text-align: end;
      }
      kbd {
        padding: 0 0.45em;
        border: 1px solid var(--line);
        border-radius: 4px;
        background: var(--bg);
        font: inherit;
        font-size: 0.9em;
        white-space: nowrap;
      }
    `,
  ];

  protected override render(): TemplateResult {
    const keys = allActions.map(({ label, keys, keysShown }): Entry => [label, keysShown ?? keys[0] ?? ""]);
    const modifier = /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl+";
    return html`
      <h3>Mouse and touch</h3>
      <ul>${gestures.map(([what, how]) => html`<li class="row">${what} <span class="muted">${forPointer(how)}</span></li>`)}</ul>
      <h3>Keyboard</h3>
      <ul>
        ${[...keys, ...clipboardKeys].map(
          ([what, how]) => html`<li class="row">${what} <kbd>${how.replace("Ctrl+", modifier)}</kbd></li>`,
        )}
      </ul>
    `;
  }
}
