import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { blank } from "../document/edits";
import type { DialogName, Message, Store } from "../store/store";
import { type IconName, icon, iconButton } from "../ui/icons";

const logo = html`<svg viewBox="0 0 32 32" aria-hidden="true">
  <path d="M5 16 16 5l11 11-11 11zM16 5v7M16 20v7" fill="none" stroke-width="2.2" />
  <path d="M1.5 12.5h7v7h-7zM23.5 12.5h7v7h-7z" /><circle cx="16" cy="5" r="3" /><circle cx="16" cy="27" r="3" />
</svg>`;

function labelledButton(name: IconName, label: string, run: () => void, enabled = true): TemplateResult {
  return html`<button class="quiet" title=${label} ?disabled=${!enabled} @click=${run}>
    ${icon(name)}<span class="label">${label}</span>
  </button>`;
}

/** The top bar. `last` is the button that differs between an app with the page to itself and a guest. */
export function renderBar(store: Store, standalone: boolean, last: TemplateResult): TemplateResult {
  const opens = (dialog: DialogName) => () => store.showDialog(dialog);
  const rename = ({ target }: { target: HTMLInputElement }) =>
    store.edit((now) => ({ ...now, name: target.value.trim() || undefined }));
  const name = store.network.name ?? "";
  return html`<div class="bar">
    <div class="brand" role=${standalone ? "heading" : nothing} aria-level=${standalone ? 1 : nothing}>
      ${logo}<span>netrel</span>
    </div>
    ${keyed(
      store.drawingId,
      html`<input class="name" type="text" aria-label="Name of the network" placeholder="Untitled network"
        autocomplete="off" .value=${name} ?readonly=${store.readOnly} ?disabled=${store.loading} @change=${rename}>`,
    )}
    ${
      store.readOnly
        ? nothing
        : [
            labelledButton("examples", "Examples", opens("examples")),
            labelledButton("blank", "New", () => store.open(blank)),
            labelledButton("open", "Open", opens("open")),
          ]
    }
    ${labelledButton("save", "Save", opens("save"), !store.loading)}
    ${labelledButton("share", "Share", opens("share"), !store.loading)}
    ${iconButton("help", "Help", opens("help"))} ${last}
  </div>`;
}

export function renderMessage(store: Store, { tone, text, details = [], action }: Message): TemplateResult {
  return html`<div class="message ${tone}">
    <div tabindex=${details.length > 1 ? 0 : nothing}><strong>${text}</strong> ${details.map((detail) => html`<p>${detail}</p>`)}</div>
    ${action ? html`<button @click=${action.run}>${action.label}</button>` : nothing}
    ${iconButton("close", "Dismiss", () => store.dismiss())}
  </div>`;
}
