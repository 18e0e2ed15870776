import type { Markish, PlotOptions } from "@observablehq/plot";
import type { Result, Row, Study } from "../../engine/protocol";
import { figure } from "../../ui/numbers";
import { estimateOf, studyTable } from "../studies/table";
import { extent, logAxis } from "./axes";
import type { Figure } from "./chart";
import { legend, methodSeries, rule, type Series } from "./legend";
import { Plot } from "./plot";

export interface Sweep {
  readonly study: Study;
  readonly methods: readonly string[];
  readonly q: readonly number[];
}

interface Point {
  readonly q: number;
  /** NaN breaks the line where a log axis has no place for the value. */
  readonly y: number;
  readonly trusted: boolean;
}

interface Curve extends Series {
  readonly points: readonly Point[];
}

const present = rule("your q", "var(--muted)", "2 3");
const doubted: Series = { name: "hollow: not trusted", colour: "var(--muted)", symbol: "circle", hollow: true };

type Measure = (row: Row, result: Result) => { readonly y: number | null; readonly trusted: boolean };

const unreliability: Measure = (_, { unreliability, trusted }) => ({ y: unreliability, trusted });

/** An interval far wider than the samples' own spread means that Go suspects weights which never came up. */
const relativeError: Measure = ({ relative_error }, { relative_sd, samples, trusted }) => ({
  y: relative_sd,
  trusted: trusted && (relative_error ?? 0) * Math.sqrt(samples ?? 0) < 3 * (relative_sd ?? 0),
});

function points(rows: readonly Row[], measure: Measure): Point[] {
  return rows
    .map((row) => {
      const measured = row.result && measure(row, row.result);
      return { q: row.q ?? Number.NaN, y: measured?.y || Number.NaN, trusted: measured?.trusted ?? false };
    })
    .sort((a, b) => a.q - b.q);
}

function methodCurves({ study, methods }: Sweep, measure: Measure): Curve[] {
  return methods.map((method) => {
    const rows = study.rows.filter((row) => row.method === method).map((row) => ({ ...row, result: estimateOf(row) }));
    return { ...methodSeries(method), points: points(rows, measure) };
  });
}

const drawn = (curve: Curve) => curve.points.filter((point) => point.y > 0);

const at = (point: Point | undefined) => `${figure(point?.y)} at q = ${figure(point?.q)}`;

function describe(curves: readonly Curve[]): string {
  return curves
    .filter((curve) => drawn(curve).length > 0)
    .map((curve) => `${curve.name}: from ${at(drawn(curve).at(-1))} to ${at(drawn(curve)[0])}`)
    .join("; ");
}

function layout(sweep: Sweep, curves: readonly Curve[], marks: Markish, now: number | undefined, width: number) {
  const x = logAxis(extent(sweep.q), 7);
  const y = logAxis(extent(curves.flatMap((curve) => curve.points.map((point) => point.y))), 7);
  const doubts = curves.some((curve) => drawn(curve).some((point) => !point.trusted));
  const marked = now !== undefined && now >= x.low && now <= x.high ? [now] : [];
  const key = legend([...curves, ...(doubts ? [doubted] : []), ...marked.map(() => present)], width, y.margin);
  return {
    height: 200 + key.marginTop,
    marginTop: key.marginTop,
    marginLeft: y.margin,
    marginBottom: 36,
    x: { ...x.scale, label: "Link failure probability q", grid: true, inset: 6 },
    y: { ...y.scale, label: null, grid: true },
    marks: [Plot.ruleX(marked, { stroke: present.colour, strokeDasharray: present.dashes }), marks, key.marks],
  } satisfies PlotOptions;
}

const stroke = (curve: Curve) => Plot.line(curve.points, { x: "q", y: "y", stroke: curve.colour });

const dots = (curve: Curve) =>
  [true, false].map((trusted) =>
    Plot.dot(
      drawn(curve).filter((point) => point.trusted === trusted),
      {
        x: "q",
        y: "y",
        title: (point: Point) => `${curve.name}: ${at(point)}`,
        symbol: curve.symbol,
        stroke: curve.colour,
        fill: trusted ? curve.colour : "var(--surface)",
      },
    ),
  );

/** The best answer at each q as a line, and each method's estimates as dots. `now` is the drawing's own q. */
export function unreliabilityFigure(sweep: Sweep, now: number | undefined): Figure {
  const best: Curve = {
    ...rule("best answer", "var(--text)"),
    points: points(sweep.study.references, unreliability),
  };
  const estimates = methodCurves(sweep, unreliability);
  const marks = () => [
    stroke(best),
    Plot.dot(drawn(best), { x: "q", y: "y", r: 2, fill: best.colour }),
    estimates.map(dots),
  ];
  return {
    title: "Unreliability against q",
    description: describe([best, ...estimates]),
    plot: (width) => layout(sweep, [best, ...estimates], marks(), now, width),
    table: () => studyTable(sweep.study),
  };
}

/** Of one sample, so that it does not depend on how many were drawn. */
export function relativeErrorFigure(sweep: Sweep, now: number | undefined): Figure {
  const curves = methodCurves(sweep, relativeError);
  return {
    title: "Relative error against q",
    description: describe(curves),
    plot: (width) => layout(sweep, curves, [curves.map(stroke), curves.map(dots)], now, width),
    table: () => studyTable(sweep.study),
  };
}
