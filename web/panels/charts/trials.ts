import type { Result } from "../../engine/protocol";
import { figure, whole } from "../../ui/numbers";
import type { Point } from "../trials/run";
import { type Axis, extent, fittedAxis, logAxis, within } from "./axes";
import type { Figure } from "./chart";
import { legend, methodSeries, rule } from "./legend";
import { Plot } from "./plot";

export interface Curve {
  readonly name: string;
  readonly method: string;
  readonly points: readonly Point[];
}

/** Fixed around the answer, so that only the tallies move. Plain trials of a rare failure need all the decades above it. */
function valueAxis(curves: readonly Curve[], answer: Result | null): Axis {
  const u = answer?.unreliability || extent(curves.map(({ points }) => points.at(-1)?.estimate))[1];
  if (u < 1e-4 && curves.some(({ method }) => method === "crude")) return logAxis([u / 10, 1], 5);
  const axis = fittedAxis([0.21 * u, Math.min(1, 2 * u)], 3);
  const high = Math.min(1, axis.high);
  return { ...axis, low: 0, high, scale: { ...axis.scale, domain: [0, high] } };
}

/** Each tally and its 95% band as trials add up, against the answer. */
export function trialsFigure(curves: readonly Curve[], answer: Result | null): Figure {
  const x = logAxis([1, Math.max(100, ...curves.map(({ points }) => points.at(-1)?.trials ?? 0))], 7);
  const y = valueAxis(curves, answer);
  const truth = rule(answer?.kind === "exact" ? "exact answer" : "answer", "var(--text)", "5 2");
  const drawn = curves.map((curve) => ({ ...methodSeries(curve.method), ...curve }));
  const end = (i: 0 | 1) => (point: Point) => (point.interval ? within(y, point.interval[i]) : Number.NaN);
  // A logarithmic axis has no place for a tally of 0.
  const place = ({ estimate }: Point) => (estimate === 0 && y.low > 0 ? Number.NaN : within(y, estimate));
  const value = { x: "trials", y: place };
  return {
    title: "Tally and 95% band",
    description: drawn
      .map(
        ({ name, points }) => `${name}: ${figure(points.at(-1)?.estimate)} after ${whole(points.at(-1)?.trials ?? 0)}`,
      )
      .join("; "),
    plot: (width) => {
      const key = legend(answer ? [...drawn, truth] : drawn, width, y.margin);
      return {
        height: Math.min(200, 0.33 * width) + key.marginTop,
        marginTop: key.marginTop,
        marginLeft: y.margin,
        marginBottom: 32,
        x: { ...x.scale, label: "Trials" },
        y: { ...y.scale, label: null, grid: true },
        marks: [
          drawn.map(({ points, colour }) =>
            Plot.areaY(points, { x: "trials", y1: end(0), y2: end(1), fill: colour, fillOpacity: 0.18 }),
          ),
          Plot.ruleY(answer ? [answer.unreliability] : [], { stroke: truth.colour, strokeDasharray: truth.dashes }),
          drawn.map(({ points, colour, symbol }) => [
            Plot.line(points, { ...value, stroke: colour, strokeWidth: 2 }),
            Plot.dot(points.slice(-1), { ...value, fill: colour, symbol, r: 4 }),
          ]),
          key.marks,
        ],
      };
    },
    table: () => [
      ["method", "trials", "estimate", "low", "high"],
      ...curves.flatMap(({ method, points }) =>
        points.map(({ trials, estimate, interval }) => [method, trials, estimate, interval?.[0], interval?.[1]]),
      ),
    ],
  };
}
