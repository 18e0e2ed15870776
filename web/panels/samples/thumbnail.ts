import { css, html, type TemplateResult } from "lit";
import { isFlow } from "../../document/amounts";
import type { Configuration, Network } from "../../engine/protocol";

const width = 120;
const height = 90;
const margin = 7;
/** Past this many, working links are a grey smear that is slow to draw a dozen times. */
const mostLinks = 4000;

type Place = readonly [x: number, y: number];

interface Sketch {
  readonly places: readonly Place[];
  readonly ends: readonly (readonly [Place, Place])[];
  readonly terminals: readonly number[];
}

const sketches = new WeakMap<Network, Sketch>();

function sketch(network: Network): Sketch {
  const span = (values: number[]) => {
    const low = values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
    const high = values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
    return { middle: (low + high) / 2, size: high - low || 1 };
  };
  const across = span(network.nodes.map((node) => node.x ?? 0));
  const down = span(network.nodes.map((node) => node.y ?? 0));
  const scale = Math.min((width - 2 * margin) / across.size, (height - 2 * margin) / down.size);
  const round = (value: number) => Math.round(10 * value) / 10;
  const places = network.nodes.map(
    ({ x = 0, y = 0 }): Place => [
      round(width / 2 + scale * (x - across.middle)),
      round(height / 2 + scale * (y - down.middle)),
    ],
  );
  const positions = new Map(network.nodes.map((node, i) => [node.id, i]));
  const place = (id: string): Place => places[positions.get(id) ?? -1] ?? [0, 0];
  return {
    places,
    ends: network.links.map((link) => [place(link.from), place(link.to)]),
    terminals: isFlow(network)
      ? network.nodes.flatMap(({ supply, demand }, i) => (supply || demand ? i : []))
      : network.terminals.flatMap((id) => positions.get(id) ?? []),
  };
}

const segments = (ends: Sketch["ends"]) => ends.map(([from, to]) => `M${from}L${to}`).join("");
const dots = (places: readonly Place[]) => places.map((place) => `M${place}h0`).join("");
const crosses = (places: readonly Place[], arm: number) =>
  places.map(([x, y]) => `M${x - arm},${y - arm}l${2 * arm},${2 * arm}m0,${-2 * arm}l${-2 * arm},${2 * arm}`).join("");

export const thumbnailStyles = css`
  .thumbnail {
    display: block;
    width: 100%;
    fill: none;
    stroke-linecap: round;
  }
  .thumbnail .working {
    stroke: var(--muted);
    stroke-opacity: 0.7;
  }
  .thumbnail .down {
    stroke: var(--danger);
  }
  .thumbnail .idle {
    stroke: var(--muted);
    stroke-opacity: 0.45;
  }
  .thumbnail .cut {
    stroke: var(--series-2);
  }
  .thumbnail .terminal {
    stroke: var(--text);
  }
`;

/** A small drawing of a configuration, in which the cut is bold and crossed out, and other failures are faint dots. */
export function thumbnail(network: Network, configuration: Configuration): TemplateResult {
  const drawing = sketches.get(network) ?? sketch(network);
  sketches.set(network, drawing);
  const { places, ends, terminals } = drawing;
  const down = new Set(configuration.links_down);
  const cut = new Set(configuration.flow?.cut);
  const fatal = new Set(configuration.apart ? configuration.cut : down);
  const broken = ends.filter((_, link) => fatal.has(link));
  const idle = ends.filter((_, link) => down.has(link) && !fatal.has(link));
  const working = ends.length > mostLinks ? [] : ends.filter((_, link) => !down.has(link));
  const middles = broken.map(([[x1, y1], [x2, y2]]): Place => [(x1 + x2) / 2, (y1 + y2) / 2]);
  const at = (nodes: readonly number[]) => nodes.map((node): Place => places[node] ?? [0, 0]);
  const fine = Math.max(0.3, Math.min(1.2, 9 / Math.sqrt(ends.length)));
  // A few failures must show even in a large network.
  const bold = Math.max(fine, Math.min(1.2, 4 / Math.sqrt(broken.length)));
  return html`<svg class="thumbnail" viewBox="0 0 ${width} ${height}" aria-hidden="true">
    <path class="working" stroke-width=${fine} d=${segments(working)}></path>
    <path class="cut" stroke-width=${2 * bold} d=${segments(ends.filter((_, link) => cut.has(link) && !down.has(link)))}></path>
    <path class="terminal" stroke-width=${terminals.length > 8 ? 3 * fine : 6} d=${dots(at(terminals))}></path>
    <path class="idle" stroke-width=${fine} stroke-dasharray="0.5 3" d=${segments(idle)}></path>
    <path class="down" stroke-width=${(configuration.apart ? 2 : 1) * bold} stroke-dasharray="2 4" d=${segments(broken)}></path>
    <path class="down" stroke-width=${1.4 * bold} d=${crosses(middles, 2.8 * bold) + crosses(at(configuration.nodes_down), 4)}></path>
  </svg>`;
}
