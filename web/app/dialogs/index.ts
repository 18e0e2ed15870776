import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { ref } from "lit/directives/ref.js";
import { columnsDialog } from "../../store/files";
import type { Dialog, DialogContent, DialogName, Store } from "../../store/store";
import { iconButton } from "../../ui/icons";
import "./columns";
import "./gallery";
import "./open";
import "./preview";
import "./save";
import "./share";
import "./help";

const named: Record<DialogName, (store: Store) => DialogContent> = {
  examples: (store) => ({
    title: "Examples",
    width: "wide",
    body: html`<netrel-gallery .store=${store}></netrel-gallery>`,
  }),
  open: (store) => ({ title: "Open", body: html`<netrel-open .store=${store}></netrel-open>` }),
  save: (store) => ({ title: "Save", width: "narrow", body: html`<netrel-save .store=${store}></netrel-save>` }),
  share: (store) => ({ title: "Share", body: html`<netrel-share .store=${store}></netrel-share>` }),
  help: () => ({ title: "Help", width: "wide", body: html`<netrel-help></netrel-help>` }),
  shortcuts: () => ({ title: "Help", width: "wide", body: html`<netrel-help .page=${"shortcuts"}></netrel-help>` }),
};

function content(store: Store, dialog: Dialog): DialogContent {
  if (typeof dialog === "string") return named[dialog](store);
  if ("body" in dialog) return dialog;
  const { imported } = dialog;
  if (imported.mapping?.tables.length) return columnsDialog(store, dialog, { imported, mapping: imported.mapping });
  return { title: "Import", body: html`<netrel-preview .store=${store} .reading=${dialog}></netrel-preview>` };
}

/** Shows the dialog that the store names, and closes it properly, which gives the focus back to where it was. */
export class Dialogs {
  private element: HTMLDialogElement | undefined;
  private readonly capture = (element?: Element) => {
    if (element instanceof HTMLDialogElement) this.element = element;
  };

  constructor(private readonly store: Store) {}

  render(): TemplateResult {
    const { store } = this;
    const { title, width, body } = store.dialog ? content(store, store.dialog) : {};
    const close = () => store.set({ dialog: null });
    const onBackdrop = ({ target }: Event) => target === this.element && close();
    const onClosed = () => this.element?.open || close();
    return html`<dialog ${ref(this.capture)} class=${width ?? ""} aria-label=${title ?? nothing}
      @cancel=${close} @close=${onClosed} @pointerdown=${onBackdrop}>
      <div class="title"><h2>${title}</h2>${iconButton("close", "Close", close)}</div>
      <div class="content">${keyed(store.dialog, body)}</div>
    </dialog>`;
  }

  /** Call after each render. */
  sync(): void {
    const { element, store } = this;
    if (store.dialog && element?.isConnected && !element.open) element.showModal();
    else if (!store.dialog && element?.open) element.close();
  }
}
