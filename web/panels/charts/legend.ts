import type { Markish, SymbolName, SymbolType } from "@observablehq/plot";
import { Plot } from "./plot";

export interface Series {
  readonly name: string;
  readonly colour: string;
  readonly symbol: SymbolName | SymbolType;
  readonly hollow?: boolean;
  readonly dashes?: string;
}

const dash: SymbolType = {
  draw(pen: CanvasPath) {
    pen.moveTo(-6, 0);
    pen.lineTo(6, 0);
  },
};

/** A series that is a line without dots. */
export const rule = (name: string, colour: string, dashes = "none"): Series => ({ name, colour, symbol: dash, dashes });

const symbols: readonly SymbolName[] = ["circle", "square", "triangle", "diamond", "star", "cross", "wye"];

/** The methods that are most often seen together, each of which gets a colour to itself. */
const prominent = ["mincut", "crude", "turnip", "splitting", "minpath", "karp-luby", "all-cuts"];

/** A method looks the same in every chart. Eight colours and seven shapes make 56 looks, and its name picks one. */
export function methodSeries(name: string): Series {
  const hash = [...name].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) % 65_521, 0);
  const index = prominent.includes(name) ? prominent.indexOf(name) : prominent.length + (hash % 49);
  return { name, colour: `var(--series-${(index % 8) + 1})`, symbol: symbols[index % symbols.length] ?? "circle" };
}

const lineHeight = 16;
const letterWidth = 5.8;

/** A legend in the top margin. Plot's own is HTML beside the chart, which a saved image would lack. */
export function legend(entries: readonly Series[], width: number, marginLeft: number) {
  let [x, line] = [0, 0];
  const placed = entries.map((entry) => {
    const length = 30 + letterWidth * entry.name.length;
    if (x > 0 && x + length > width) [x, line] = [0, line + 1];
    x += length;
    return { ...entry, dx: x - length - marginLeft + 6, line };
  });
  const marginTop = lineHeight * (line + 1) + 14;
  const marks: Markish[] = placed.flatMap(({ name, colour, symbol, hollow, dashes, dx, line }) => {
    const place = { frameAnchor: "top-left", dy: lineHeight * line + 8 - marginTop } as const;
    return [
      Plot.dot([0], {
        ...place,
        dx,
        symbol,
        r: 3.5,
        stroke: colour,
        strokeDasharray: dashes,
        fill: hollow ? "none" : colour,
      }),
      Plot.text([name], { ...place, dx: dx + 10, lineAnchor: "middle" }),
    ];
  });
  return { marginTop, marks };
}
