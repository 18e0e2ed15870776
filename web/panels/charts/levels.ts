import type { PlotOptions, ScaleOptions } from "@observablehq/plot";
import { count } from "../../document/names";
import type { Details, Step } from "../../engine/protocol";
import { percent } from "../../ui/numbers";
import { wholeTicks } from "./axes";
import type { Figure } from "./chart";
import { methodSeries } from "./legend";
import { Plot } from "./plot";

/** A bar for each level; those past the first `reached` are faint. */
function bars(heights: readonly number[], y: ScaleOptions, reached = heights.length): PlotOptions {
  return {
    height: 130,
    marginTop: 10,
    marginBottom: 36,
    x: { label: "Level", ticks: wholeTicks(1, heights.length, 8), tickFormat: "d" },
    y: { ...y, label: null, grid: true },
    opacity: { type: "identity" },
    marks: [
      Plot.rectY(heights, {
        x1: (_, i) => i + 0.6,
        x2: (_, i) => i + 1.4,
        y: heights,
        fill: methodSeries("splitting").colour,
        fillOpacity: (_, i) => (i < reached ? 1 : 0.3),
      }),
      Plot.ruleY([0]),
    ],
  };
}

export function survivalFigure(levels: NonNullable<Details["levels"]>): Figure {
  const survivals = levels.map((level) => level.survival);
  const range = `${percent(Math.min(...survivals), 2)} to ${percent(Math.max(...survivals), 2)}`;
  return {
    title: "Survival at each level",
    description: `${count(levels.length, "level")}, reached by ${range} of the trials.`,
    plot: () => bars(survivals, { domain: [0, 1], ticks: [0, 0.5, 1], tickFormat: "%" }),
    table: () => [
      ["level", "threshold", "survival"],
      ...levels.map((level, i) => [i + 1, level.threshold, level.survival]),
    ],
  };
}

export function populationFigure(levels: readonly Step[], reached: number): Figure {
  const populations = levels.map((level) => level.population ?? 0);
  const most = Math.max(1, ...populations);
  return {
    title: "States at each level",
    description: `${count(levels.length, "level")}, with up to ${count(most, "state")}.`,
    plot: () => bars(populations, { domain: [0, most], ticks: wholeTicks(0, most, 4), tickFormat: "d" }, reached),
    table: () => [
      ["level", "threshold", "population"],
      ...levels.map((level, i) => [i + 1, level.threshold, populations[i]]),
    ],
  };
}
