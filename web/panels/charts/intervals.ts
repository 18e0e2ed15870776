import type { Result, Study } from "../../engine/protocol";
import { estimateOf, studyTable } from "../studies/table";
import { extent, fittedAxis, within } from "./axes";
import type { Figure } from "./chart";
import { legend, methodSeries, rule, type Series } from "./legend";
import { Plot } from "./plot";

const doubted: Series = { name: "hollow: not trusted", colour: "var(--muted)", symbol: "circle", hollow: true };
const dashes = "5 2";
const referenceNames = { exact: "exact value", bounds: "proven bounds", estimate: "best estimate" };

/** Each method's 95% interval against the best answer there is. */
export function intervalsFigure(study: Study): Figure {
  const results = study.rows.flatMap((row) => estimateOf(row) ?? []);
  const references = study.references.flatMap((row) => row.result ?? []);
  const seen = results.filter((result) => result.unreliability > 0);
  // The interval of a method that saw no failure would crush all the others, so it runs off the axis.
  const blind = results.filter((result) => result.unreliability === 0);
  const x = fittedAxis(extent([...seen, ...references].flatMap((r) => [r.unreliability, ...r.interval])), 3);
  const span = {
    x1: (result: Result) => within(x, result.interval[0]),
    x2: (result: Result) => within(x, result.interval[1]),
  };
  const keys = references.map(({ kind }) => rule(referenceNames[kind], "var(--good)", dashes));
  const marginLeft = 14 + 6.2 * Math.max(5, ...results.map((result) => result.method.length));
  const estimate = (result: Result) => {
    const { colour, symbol } = methodSeries(result.method);
    const fill = result.trusted ? colour : "var(--surface)";
    return [
      Plot.ruleY([result], { ...span, y: "method", stroke: colour, strokeWidth: 2 }),
      Plot.dot([result], { x: "unreliability", y: "method", symbol, stroke: colour, fill, r: 4 }),
    ];
  };
  return {
    title: "95% intervals",
    description: results.map(({ method, words }) => `${method}: ${words.value} ${words.margin}`).join("; "),
    plot: (width) => {
      const key = legend(seen.every((result) => result.trusted) ? keys : [...keys, doubted], width, marginLeft);
      return {
        height: key.marginTop + 26 * Math.max(2, results.length) + 36,
        marginTop: key.marginTop,
        marginLeft,
        marginRight: 30,
        marginBottom: 36,
        x: { ...x.scale, label: "Unreliability", grid: true },
        y: { type: "point", domain: results.map((result) => result.method), label: null, tickSize: 0 },
        marks: [
          Plot.rect(references, { ...span, fill: "var(--good)", fillOpacity: 0.18 }),
          Plot.ruleX(
            references.flatMap((result) => result.interval.map((end) => within(x, end))),
            { stroke: "var(--good)", strokeWidth: 1.5, strokeDasharray: dashes },
          ),
          seen.map(estimate),
          Plot.text(blind, {
            y: "method",
            text: (result: Result) => `saw no failure: ${result.words.value}`,
            frameAnchor: "left",
            dx: 4,
            fill: "var(--warning)",
            stroke: "var(--surface)",
            strokeWidth: 5,
          }),
          key.marks,
        ],
      };
    },
    table: () => studyTable(study),
  };
}
