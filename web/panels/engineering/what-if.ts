import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { isFlow } from "../../document/amounts";
import type { Drawing } from "../../document/edits";
import { capitalised, fullName } from "../../document/element-names";
import type { Overlay } from "../../document/overlay";
import { allInService, elementsOut, partAt, toggleOut } from "../../document/service";
import type { ElementIndex, Reply } from "../../engine/protocol";
import { change } from "../../ui/numbers";
import { forPointer } from "../../ui/pointer";
import { type Entry, RankingPanel } from "../ranking";
import { type Answer, answerCells, answerHeader, inWords, standing, studyOptions, wordAnswer } from "./answers";
import { StudyComputation } from "./study";

interface Found extends Reply<"maintenance"> {
  readonly network: Drawing;
}

/** Takes parts out of service without editing the network, and ranks them by the answer while each is down. */
@customElement("netrel-what-if-panel")
export class WhatIfPanel extends RankingPanel {
  readonly #ranking = new StudyComputation<Found>(
    this,
    () => [this.store.revision, this.store.options.seed],
    async (options) => {
      const { store } = this;
      const network = store.effective;
      const found = await store.engine.call("maintenance", { network, options: studyOptions(store) }, options);
      // A terminal that is down is a failure by definition, and what is out already cannot be taken out.
      const terminals = new Set(isFlow(network) ? [] : network.terminals);
      const out = new Set(elementsOut(network, store.outOfService));
      const elements = found.elements.filter(
        ({ part, id, element }) => !out.has(element) && !(part === "node" && terminals.has(id)),
      );
      return { ...found, elements, network };
    },
  );

  protected paintedFrom(): readonly unknown[] {
    return [];
  }

  protected baseOverlay(): Overlay {
    const { store } = this;
    return {
      caption: forPointer("Click a link or a node to take it out of service, or to put it back"),
      pick: ({ part, id }) => store.setOutOfService(toggleOut(store.outOfService, { [part]: new Set([id]) })),
    };
  }

  #toggle(element: ElementIndex): void {
    const { store } = this;
    store.setOutOfService(toggleOut(store.outOfService, partAt(store.network, element)));
  }

  protected override render(): TemplateResult {
    const found = this.#ranking.value;
    return html`${this.#renderOut()} ${this.#ranking.renderProgress(found ? standing(found.elements) : "")}
    ${found ? html`<div ?inert=${this.#ranking.stale}>${this.#renderRanking(found)}</div>` : nothing}`;
  }

  #renderOut(): TemplateResult {
    const { store } = this;
    const { network, outOfService } = store;
    const out = elementsOut(network, outOfService);
    if (out.length === 0)
      return html`<p>Take something out of service, and every answer follows. The network is not edited.</p>`;
    return html`<section aria-label="Out of service">
      <div class="row">
        <h2>Out of service</h2>
        <button class="small" @click=${() => store.setOutOfService(allInService)}>Put all back</button>
      </div>
      <div class="row">
        ${out.map((element) => {
          const name = fullName(network, element);
          return html`<button class="small" aria-label="Put back ${name}" @click=${() => this.#toggle(element)}>${capitalised(name)} ✕</button>`;
        })}
      </div>
    </section>`;
  }

  #renderRanking(found: Found): TemplateResult {
    if (found.trusted && found.unreliability === 1) return html`<p>The network has failed for certain as it is.</p>`;
    const { elements } = found;
    const { network } = this.#ranking.stale ? found : this.store;
    // The answers span orders of magnitude, so the bars are logarithmic.
    const rise = ({ unreliability }: Answer) => Math.log(unreliability / Math.max(found.unreliability, 1e-300));
    const greatest = Math.max(rise(elements[0] ?? found), Number.MIN_VALUE);
    const entry = (row: Found["elements"][number]): Entry => {
      const name = fullName(network, row.element);
      const words = wordAnswer(network, row);
      const factor = row.unreliability / found.unreliability;
      const rises = found.trusted && row.interval[0] > found.interval[1] * (1 + 1e-9) && Number.isFinite(factor);
      return {
        key: name,
        name: capitalised(name),
        ...words,
        ...(row.unreliability === 1 && { value: "fails" }),
        remark: rises && row.unreliability < 1 ? `▲\u00a0${change(factor)}` : "",
        size: Math.max(0, rise(row) / greatest),
        overlay: { caption: `While ${name} is down: ${inWords(network, row)}`, highlight: [row.element] },
        action: { label: "Take out", description: `Take out ${name}`, run: () => this.#toggle(row.element) },
      };
    };
    const table = () => [
      ["element", "id", ...answerHeader],
      ...elements.map((row) => [fullName(network, row.element), row.id, ...answerCells(row)]),
    ];
    const note = `The answer while each one is down, as for planned maintenance. Now it is ${inWords(network, found)}.`;
    return html`${this.renderWarnings(found.warnings)}
    ${this.renderSection("Riskiest to take out", note, table, this.renderList("maintenance", elements, entry))}`;
  }
}
