import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { ref } from "lit/directives/ref.js";
import { type PanelEntry, type PanelGroup, panelGroups } from "../panels";
import type { Store } from "../store/store";
import { icon, iconButton } from "../ui/icons";
import type { StoreElement } from "../ui/store-element";

export const panelNames = panelGroups.flatMap(({ panels }) => panels.map(({ name }) => name));

/** Up to this many tabs fit in one row, and need no groups. */
const mostUngrouped = 4;

/** Arrow keys move between the tabs; Enter or Space opens one, since opening may start a computation. */
function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const tabs = [...event.currentTarget.querySelectorAll("button")];
  const at = tabs.indexOf(event.target as HTMLButtonElement);
  const steps: Record<string, number> = {
    ArrowLeft: -1,
    ArrowUp: -1,
    ArrowRight: 1,
    ArrowDown: 1,
    Home: -at,
    End: -at - 1,
  };
  const step = steps[event.key];
  if (step === undefined) return;
  event.preventDefault();
  tabs.at((at + step) % tabs.length)?.focus();
}

function scrollOn({ currentTarget }: { currentTarget: HTMLElement }): void {
  const pane = currentTarget.previousElementSibling as HTMLElement;
  pane.focus({ preventScroll: true });
  pane.scrollBy({ top: 0.7 * pane.clientHeight });
}

/** The panels by the question that they answer. With none open they are a list; a click on the open one closes it. */
export class Tabs {
  /** One element for each panel, so that its settings and results outlast a visit to another. */
  private readonly elements = new Map<PanelEntry, StoreElement>();
  /** The panel that each group last showed, by the group's title. */
  private readonly latest = new Map<string, PanelEntry>();

  private resizes: ResizeObserver | undefined;

  constructor(private readonly store: Store) {}

  /** The groups, with only the panels that are offered. */
  private get groups(): PanelGroup[] {
    return panelGroups
      .map((group) => ({ ...group, panels: group.panels.filter(({ name }) => this.store.offers(name)) }))
      .filter(({ panels }) => panels.length > 0);
  }

  get open(): PanelEntry | undefined {
    return this.groups.flatMap(({ panels }) => panels).find(({ name }) => name === this.store.panel);
  }

  render(): TemplateResult | typeof nothing {
    const { groups, open } = this;
    const all = groups.flatMap(({ panels }) => panels);
    const group = groups.find(({ panels }) => open && panels.includes(open));
    if (group && open) this.latest.set(group.title, open);
    if (all.length === 0) return nothing;
    if (all.length <= mostUngrouped)
      return html`${this.renderTabs("More about the network", all, open)}${this.renderPane()}`;
    return html`${this.renderGroups(groups, group)}
      ${group ? this.renderTabs(group.question, group.panels, open) : this.renderList(groups)}${this.renderPane()}`;
  }

  private renderPane(): unknown {
    const { open, store } = this;
    if (!open) return nothing;
    return keyed(
      open,
      html`<div role="tabpanel" id="pane" class="scrolls" aria-labelledby="tab-${open.name}" tabindex="0">
          ${store.loading ? html`<p class="muted">Loading…</p>` : this.elementOf(open)}
        </div>
        <button class="more" hidden ${ref(this.watchOverflow)} @click=${scrollOn}>${icon("down")} More</button>`,
    );
  }

  /** Shows the button while the pane holds more than fits. */
  private readonly watchOverflow = (button?: Element): void => {
    this.resizes?.disconnect();
    if (!(button instanceof HTMLElement)) return;
    queueMicrotask(() => {
      const pane = button.previousElementSibling;
      if (!pane || !this.open) return;
      const check = () => button.toggleAttribute("hidden", pane.scrollHeight - pane.scrollTop < pane.clientHeight + 20);
      this.resizes = new ResizeObserver(check);
      for (const part of [pane, this.elementOf(this.open)]) this.resizes.observe(part);
      pane.addEventListener("scroll", check);
    });
  };

  private renderList(groups: readonly PanelGroup[]): TemplateResult {
    return html`<div class="list scrolls">
      ${groups.map(({ question, panels }) => html`<section><h2>${question}</h2>${this.renderTabs(question, panels)}</section>`)}
    </div>`;
  }

  private renderGroups(groups: readonly PanelGroup[], open: PanelGroup | undefined): TemplateResult {
    return html`<div class="groups" role="group" aria-label="More about the network">
      ${groups.map(
        ({ title, question, panels }) => html`<button aria-current=${title === open?.title}
          title="${question} ${panels.map((panel) => panel.title).join(", ")}"
          @click=${() => this.store.show((this.latest.get(title) ?? panels[0])?.name ?? null)}>${title}</button>`,
      )}
      ${open ? iconButton("close", "Close the panel", () => this.store.show(null)) : nothing}
    </div>`;
  }

  private renderTabs(label: string, panels: readonly PanelEntry[], open?: PanelEntry): TemplateResult {
    return html`<div role="tablist" aria-label=${label} @keydown=${moveFocus}>
      ${panels.map(
        (panel) => html`<button role="tab" id="tab-${panel.name}" aria-selected=${panel === open} title=${panel.summary}
          aria-controls=${panel === open ? "pane" : nothing} tabindex=${panel === (open ?? panels[0]) ? 0 : -1}
          @click=${(event: { currentTarget: HTMLElement }) => this.toggle(panel, event.currentTarget)}>${panel.title}</button>`,
      )}
    </div>`;
  }

  /** The list and the strip replace each other, so the focus is handed on to the same tab. */
  private toggle({ name }: PanelEntry, tab: HTMLElement): void {
    const root = tab.getRootNode() as ShadowRoot;
    this.store.show(name === this.store.panel ? null : name);
    requestAnimationFrame(() => root.activeElement || root.getElementById(tab.id)?.focus({ preventScroll: true }));
  }

  private elementOf(panel: PanelEntry): StoreElement {
    const element = this.elements.get(panel) ?? Object.assign(new panel.element(), { store: this.store });
    this.elements.set(panel, element);
    return element;
  }
}
