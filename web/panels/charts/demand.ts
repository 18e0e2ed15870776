import { quantity } from "../../document/amounts";
import type { Reply } from "../../engine/protocol";
import { figure } from "../../ui/numbers";
import { extent, logAxis } from "./axes";
import type { Figure } from "./chart";
import { legend, rule, type Series } from "./legend";
import { Plot } from "./plot";

export type DemandCurve = Reply<"vary_demand">;

const own = rule("your demand", "var(--muted)", "2 3");
const doubted: Series = { name: "hollow: not trusted", colour: "var(--muted)", symbol: "circle", hollow: true };
const colour = "var(--series-1)";

export function demandFigure({ demand, points }: DemandCurve): Figure {
  const drawn = points.flatMap(({ demand, result }) =>
    result?.unreliability ? { demand, u: result.unreliability, trusted: result.trusted } : [],
  );
  type Point = (typeof drawn)[number];
  const at = (point: Point) => `${figure(point.u)} at a demand of ${quantity(point.demand)}`;
  const dots = (trusted: boolean) =>
    Plot.dot(
      drawn.filter((point) => point.trusted === trusted),
      { x: "demand", y: "u", title: at, stroke: colour, fill: trusted ? colour : "var(--surface)" },
    );
  return {
    title: "Unreliability against demand",
    description: drawn.map(at).join("; "),
    plot(width) {
      const y = logAxis(extent(drawn.map(({ u }) => u)), 7);
      const key = legend(drawn.every(({ trusted }) => trusted) ? [own] : [own, doubted], width, y.margin);
      return {
        height: 200 + key.marginTop,
        marginTop: key.marginTop,
        marginLeft: y.margin,
        marginBottom: 36,
        x: { label: "Total demand", zero: true, grid: true, inset: 6, ticks: 6 },
        y: { ...y.scale, label: null, grid: true },
        marks: [
          Plot.ruleX([demand], { stroke: own.colour, strokeDasharray: own.dashes }),
          Plot.line(drawn, { x: "demand", y: "u", stroke: colour, strokeOpacity: 0.5 }),
          [true, false].map(dots),
          key.marks,
        ],
      };
    },
    table: () => [
      ["demand", "factor", "kind", "unreliability", "low", "high", "trusted", "remarks"],
      ...points.map(({ demand, factor, result, error }) => [
        demand,
        factor,
        result?.kind,
        result?.unreliability,
        result?.interval[0],
        result?.interval[1],
        result?.trusted,
        error,
      ]),
    ],
  };
}
