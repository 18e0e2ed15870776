import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { type PanelEntry, type PanelGroup, panelGroups } from "../panels";
import type { Store } from "../store/store";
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

/** The groups with only the panels named in `wanted`, or with all for null. */
function offered(wanted: string | null): PanelGroup[] {
  const names = wanted?.split(/[\s,]+/) ?? panelNames;
  return panelGroups
    .map((group) => ({ ...group, panels: group.panels.filter(({ name }) => names.includes(name)) }))
    .filter(({ panels }) => panels.length > 0);
}

/** The panels by the question that they answer. With none open they are a list; a click on the open one closes it. */
export class Tabs {
  /** One element for each panel, so that its settings and results outlast a visit to another. */
  private readonly elements = new Map<PanelEntry, StoreElement>();
  /** The panel that each group last showed, by the group's title. */
  private readonly latest = new Map<string, PanelEntry>();

  constructor(private readonly store: Store) {}

  render(wanted: string | null): TemplateResult | typeof nothing {
    const groups = offered(wanted);
    const all = groups.flatMap(({ panels }) => panels);
    const open = all.find(({ name }) => name === this.store.panel);
    const group = groups.find(({ panels }) => open && panels.includes(open));
    if (!open || !group) return all.length > 0 ? this.renderList(groups) : nothing;
    this.latest.set(group.title, open);
    const grouped = all.length > mostUngrouped;
    return html`<div class="strip">
        ${grouped ? this.renderGroups(groups, group) : nothing}
        ${this.renderTabs(grouped ? group.question : "More about the network", grouped ? group.panels : all, open)}
      </div>
      ${keyed(
        open,
        html`<div role="tabpanel" id="pane" aria-labelledby="tab-${open.name}" tabindex="0">
          ${this.store.loading ? html`<p class="muted">Loading…</p>` : this.elementOf(open)}
        </div>`,
      )}`;
  }

  private renderList(groups: readonly PanelGroup[]): TemplateResult {
    return html`<div class="list">
      ${groups.map(({ question, panels }) => html`<section><h2>${question}</h2>${this.renderTabs(question, panels)}</section>`)}
    </div>`;
  }

  private renderGroups(groups: readonly PanelGroup[], open: PanelGroup): TemplateResult {
    return html`<div class="groups" role="group" aria-label="More about the network">
      ${groups.map(
        ({ title, question, panels }) => html`<button aria-current=${title === open.title}
          title="${question} ${panels.map((panel) => panel.title).join(", ")}"
          @click=${() => this.store.show((this.latest.get(title) ?? panels[0])?.name ?? null)}>${title}</button>`,
      )}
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
