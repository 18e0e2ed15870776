/** What a sampled state carries, and the amounts in writing. */

import { type Amount, amountText, isFlow, largest, quantity } from "../../document/amounts";
import { hasSource } from "../../document/directions";
import type { Configuration } from "../../engine/protocol";
import { amountWeight, capacitiesOf } from "../capacities";
import { byLook } from "../looks";
import { handful, labelLimit, type Painting, paintHalo } from "../painting";
import { traceArrowhead } from "./arrowheads";

type Flow = NonNullable<Configuration["flow"]>;
type Write = (item: number, text: string, color: string) => void;

/** Without spaces, through which a link would show. */
const short = (amount: Amount) => (amount === "unlimited" ? "∞" : amountText(amount).replace(" to ", "–"));

/** The flow within each link, as wide as a capacity of that size, and a band under the nodes that are short. */
export function paintFlow({ surface, projection, palette, overlay, visible, mark }: Painting): void {
  const flow = overlay?.configuration?.flow;
  if (!flow) return;
  const { drawing, topology } = projection.geometry;
  const deficit = new Set(flow.deficit);
  const within = visible.links.filter((i) => deficit.has(topology.from[i] ?? -1) && deficit.has(topology.to[i] ?? -1));
  paintHalo(
    surface,
    projection,
    { nodes: flow.deficit, links: within },
    { stroke: palette.danger, opacity: 0.13 },
    1.5 * mark,
  );
  const most = capacitiesOf(drawing)?.most ?? flow.total_demand;
  const carried = (i: number) => flow.carried[i] ?? 0;
  const byWeight = byLook(visible.links.filter(carried), (i) => amountWeight(Math.abs(carried(i)), most));
  for (const [weight, links] of byWeight) {
    const width = weight * projection.linkWidth;
    surface.shapes(links, { stroke: palette.accent, width }, (pen, i) => projection.traceLink(pen, i));
    surface.shapes(links, { fill: palette.accent }, (pen, i) =>
      traceArrowhead(pen, projection, i, width, carried(i) < 0),
    );
  }
}

/** The labels that matter however small the network is drawn: the source, and who is short. */
export function writeOutcome({ projection, palette, overlay, visible }: Painting, byNode: Write): void {
  const { drawing, topology } = projection.geometry;
  const source = topology.nodeIndex.get(drawing.terminals[0] ?? "");
  if (source !== undefined && hasSource(drawing)) {
    byNode(source, "source", palette.good);
    const unreached = visible.nodes.filter((i) => (overlay?.configuration?.pieces[i] ?? 0) > 0);
    for (const i of unreached.slice(0, handful)) byNode(i, "not reached", palette.danger);
  }
  const flow = overlay?.configuration?.flow;
  for (const i of visible.nodes.filter((i) => flow?.short[i]).slice(0, labelLimit)) {
    byNode(i, `short ${quantity(flow?.short[i] ?? 0)} of ${quantity(flow?.demand[i] ?? 0)}`, palette.danger);
  }
}

/** Capacities, supplies and demands: as they are in a sampled state, or else as they were given. */
export function writeAmounts(painting: Painting, byNode: Write, byLink: Write): void {
  const { projection, palette, overlay, visible } = painting;
  const { drawing } = projection.geometry;
  const flow = overlay?.configuration?.flow;
  if (!isFlow(drawing) || visible.links.length > labelLimit) return;
  if (flow) {
    writeState(painting, flow, byNode, byLink);
    return;
  }
  for (const i of visible.nodes) {
    const { supply, demand } = drawing.nodes[i] ?? {};
    if (supply !== undefined) byNode(i, `supply ${short(supply)}`, palette.good);
    if (demand !== undefined) byNode(i, `demand ${short(demand)}`, palette.accent);
  }
  for (const i of visible.links) {
    const { capacity = "unlimited" } = drawing.links[i] ?? {};
    if (capacity !== "unlimited")
      byLink(i, typeof capacity === "number" ? `≤${capacity}` : short(capacity), palette.text);
  }
}

function writeState({ projection, palette, looks, visible }: Painting, flow: Flow, byNode: Write, byLink: Write): void {
  const { drawing } = projection.geometry;
  const cut = new Set(flow.cut);
  for (const i of [...flow.cut, ...visible.links.filter((i) => !cut.has(i))]) {
    const [carried, capacity = null] = [Math.abs(flow.carried[i] ?? 0), flow.capacity[i]];
    const best = largest(drawing.links[i]?.capacity ?? "unlimited");
    const lowered = capacity !== null && capacity < best;
    if (looks.links[i]?.crossed || !(carried || lowered || cut.has(i))) continue;
    const text = quantity(carried) + (capacity === null ? "" : `/${quantity(capacity)}`);
    byLink(i, lowered ? `${text}, down from ${quantity(best)}` : text, cut.has(i) ? palette.series(1) : palette.accent);
  }
  for (const i of visible.nodes) {
    const [supply = null, demand = 0] = [flow.supply[i], flow.demand[i]];
    if (supply !== null && !looks.nodes[i]?.crossed && drawing.nodes[i]?.supply !== undefined)
      byNode(i, `supply ${quantity(supply)}`, palette.good);
    if (demand > 0 && !flow.short[i]) byNode(i, `gets ${quantity(demand)}`, palette.accent);
  }
}
