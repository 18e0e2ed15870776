import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { assumedCable } from "../../document/cable";
import { count } from "../../document/names";
import { countOut } from "../../document/service";
import type { Request } from "../../engine/protocol";
import { saveAs } from "../../store/files";
import type { Store } from "../../store/store";
import { factStyles, facts } from "../facts";
import { Panel, panelStyles } from "../panel";
import { studyOptions } from "./answers";
import { briefOf, sourceNames, sourcesOf } from "./brief";
import { StudyComputation } from "./study";

function requestOf(store: Store): Request<"report"> {
  const { network, outOfService: out } = store;
  const { budget, table } = briefOf(store);
  const { cable } = network;
  const assumed = [
    cable?.cut_rate === assumedCable.cut_rate && "The cut rate",
    cable?.repair_hours === assumedCable.repair_hours && "The repair time",
  ];
  return {
    network,
    options: studyOptions(store),
    from: sourcesOf(store),
    budget,
    candidates: table?.candidates,
    out_of_service: {
      links: [...out.links],
      nodes: [...out.nodes],
      groups: [...out.groups].map((i) => network.groups?.[i]?.name || String(i + 1)),
    },
    notes: assumed.flatMap((what) =>
      what ? `${what} is the value that netrel starts from, and may not be this network’s.` : [],
    ),
  };
}

/** One page to print or pass on, with what the other panels were asked. */
@customElement("netrel-report-panel")
export class ReportPanel extends Panel {
  static override styles = [panelStyles, factStyles];

  readonly #report = new StudyComputation<Blob>(
    this,
    () => {
      const { network, outOfService, options } = this.store;
      const { sources, budget, table } = briefOf(this.store);
      return [network, outOfService, options.seed, sources, budget, table];
    },
    async (options) => {
      const page = await this.store.engine.call("report", requestOf(this.store), options);
      return new Blob([page], { type: "text/html" });
    },
  );

  protected override render(): TemplateResult {
    const { store } = this;
    const { budget, table } = briefOf(store);
    const [page, out] = [this.#report.current, countOut(store.outOfService)];
    const change = (panel: string, what: string) =>
      store.offers(panel)
        ? html` <button class="quiet small" aria-label="Change ${what}" @click=${() => store.show(panel)}>Change</button>`
        : nothing;
    return html`<p>
        One page that prints well and needs nothing else: the question, the answer and its evidence, the map, the worst
        sites, weak points, links to add, every assumption, and how to repeat it.
      </p>
      ${facts([
        ["Sites", html`Served from ${sourceNames(store)}${change("sites", "the sources")}`],
        [
          "Links to add",
          html`${table ? `From ${table.name}` : "Proposed"}, ${budget === undefined ? "with no budget" : `within a budget of ${budget}`}${change("improve", "the candidates or the budget")}`,
        ],
        ["Out of service", out > 0 && html`${count(out, "part")}${change("what-if", "what is out of service")}`],
      ])}
      ${this.#report.renderProgress("The report is ready. Save it, then open it to read or print.")}
      <button class="primary" ?disabled=${!page} @click=${() => page && saveAs(store, "report.html", async () => page)}>
        Save the report
      </button>`;
  }
}
