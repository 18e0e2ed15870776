import type { Result } from "../../engine/protocol";
import { extent, fittedAxis, logAxis, within } from "./axes";
import type { Figure } from "./chart";
import { legend, methodSeries, rule } from "./legend";
import { Plot } from "./plot";

const proven = rule("proven bounds", "var(--good)", "5 2");

/** An estimate against the number of samples, from the run's progress reports. */
export function convergenceFigure(reports: readonly Result[], latest: Result): Figure {
  const estimate = { ...methodSeries(latest.method), name: "estimate and 95% band" };
  const history = [...reports.filter(({ samples }) => (samples ?? 0) < (latest.samples ?? 0)), latest];
  const x = logAxis(extent(history.map((result) => result.samples)));
  const [least, most] = extent(history.flatMap((result) => [result.unreliability, ...result.interval]));
  // Loose bounds would flatten the band, but bounds that it misses are the whole story.
  const [low, high] = latest.bounds ?? [0, 1];
  const missed = latest.interval[1] < low ? [low] : latest.interval[0] > high ? [high] : [];
  const unseen = latest.unreliability === 0 ? [low] : [];
  const y = fittedAxis(extent([least, most, ...missed, ...unseen]), 4);
  const bounds = (latest.bounds ?? []).filter((bound) => bound >= y.low && bound <= y.high);
  const band = {
    x: "samples",
    y1: (result: Result) => within(y, result.interval[0]),
    y2: (result: Result) => within(y, result.interval[1]),
  };
  const value = { x: "samples", y: (result: Result) => result.unreliability || Number.NaN };
  return {
    title: "Convergence",
    description: `The estimate and its 95% band as samples add up. It stands at ${latest.words.value} ${latest.words.margin}.`,
    plot: (width) => {
      const key = legend(bounds.length > 0 ? [estimate, proven] : [estimate], width, y.margin);
      return {
        height: 170 + key.marginTop,
        marginTop: key.marginTop,
        marginLeft: y.margin,
        marginBottom: 36,
        x: { ...x.scale, label: "Samples" },
        y: { ...y.scale, label: null, grid: true },
        marks: [
          Plot.areaY(history, { ...band, fill: estimate.colour, fillOpacity: 0.2 }),
          Plot.ruleY(bounds, { stroke: proven.colour, strokeWidth: 1.5, strokeDasharray: proven.dashes }),
          Plot.line(history, { ...value, stroke: estimate.colour }),
          Plot.ruleX([latest], { ...band, stroke: estimate.colour, strokeWidth: 1.5 }),
          Plot.dot([latest], { ...value, fill: estimate.colour, symbol: estimate.symbol, r: 3.5 }),
          key.marks,
        ],
      };
    },
    table: () => [
      ["samples", "seconds", "unreliability", "low", "high"],
      ...history.map((result) => [result.samples, result.seconds, result.unreliability, ...result.interval]),
    ],
  };
}
