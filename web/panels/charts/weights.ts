import { fromLog10, power, whole } from "../../ui/numbers";
import { wholeTicks } from "./axes";
import type { Figure } from "./chart";
import { methodSeries } from "./legend";
import { Plot } from "./plot";

const bins = 31;

/** Counts go on a nearly logarithmic axis: the one heavy weight in a thousand is what to look for. */
export function weightsFigure(method: string, log10Weights: readonly (number | null)[], answer: number | null): Figure {
  const logs = log10Weights.filter((log) => log !== null);
  const marked = answer ? [Math.log10(answer)] : [];
  const [least, most] = [Math.min(...logs, ...marked), Math.max(...logs, ...marked)];
  const room = Math.max(0.05 * (most - least), 1.1 - (most - least) / 2);
  const [low, high] = [least - room, most + room];
  const thresholds = Array.from({ length: bins + 1 }, (_, i) => low + ((high - low) * i) / bins);
  return {
    title: "Weights",
    description: `A histogram of ${whole(logs.length)} weights, from ${fromLog10(Math.min(...logs))} to ${fromLog10(Math.max(...logs))}.`,
    plot: () => ({
      height: 180,
      marginTop: 34,
      marginBottom: 36,
      x: {
        domain: [low, high],
        label: "Weight",
        ticks: wholeTicks(low, high, 7),
        tickFormat: (log: number) => power(log),
      },
      y: {
        type: "symlog",
        label: "Samples",
        domain: [0, logs.length],
        ticks: [0, 1, 10, 100, 1000, 10_000].filter((tick) => tick <= logs.length),
        tickFormat: ",d",
        grid: true,
      },
      marks: [
        Plot.rectY(logs, { ...Plot.binX({ y: "count" }, { x: logs, thresholds }), fill: methodSeries(method).colour }),
        Plot.ruleY([0]),
        Plot.ruleX(marked, { strokeDasharray: "4 3" }),
        Plot.text(marked, { x: marked, text: () => "answer", frameAnchor: "top", dy: -12 }),
      ],
    }),
    table: () => [["sample", "log10_weight"], ...log10Weights.map((log, i) => [i + 1, log ?? "-Inf"])],
  };
}
