import type { Details } from "../../engine/protocol";
import { figure, whole } from "../../ui/numbers";
import { extent, fittedAxis, within } from "./axes";
import type { Figure } from "./chart";
import { Plot } from "./plot";

type Learning = NonNullable<Details["learning"]>;

/** 1 − α and not α, which ends too near 1 to be seen. */
export function learningFigure(learning: Learning): Figure {
  const axis = fittedAxis(extent(learning.map((point) => point.one_minus_alpha)), 4);
  const place = { x: "iteration", y: (point: Learning[number]) => within(axis, point.one_minus_alpha) };
  const [first, last] = [learning[0], learning.at(-1)];
  return {
    title: "How α was learned",
    description: `1 − α went from ${figure(first?.one_minus_alpha)} to ${figure(last?.one_minus_alpha)} in ${whole(last?.iteration ?? 0)} iterations.`,
    plot: () => ({
      height: 180,
      marginTop: 26,
      marginLeft: axis.margin,
      marginBottom: 36,
      x: { label: "Iteration", ticks: 5 },
      y: { ...axis.scale, label: "1 − α", grid: true },
      marks: [
        Plot.line(learning, { ...place, stroke: "var(--text)" }),
        Plot.dot(learning.slice(-1), { ...place, fill: "var(--text)" }),
      ],
    }),
    table: () => [
      ["iteration", "one_minus_alpha"],
      ...learning.map((point) => [point.iteration, point.one_minus_alpha]),
    ],
  };
}
