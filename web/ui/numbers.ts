/**
 * Figures in words. Go writes them, and this remembers them, so that a template need not wait. A figure reads "…"
 * until Go has answered: a `Panel` and a chart hold their drawing back for that, and elsewhere `worded` does.
 * Figures that change with every frame should come from Go in words, with the reply that brings them.
 */

import type { Request } from "../engine/protocol";
import { sharedEngine } from "../engine/shared";

type Figure = Request<"word">[number];

const mostRemembered = 100_000;
const known = new Map<string, string>();
let wanted = new Map<string, Figure>();
let arrival = Promise.resolve();
let misses = 0;

async function fetchWanted(): Promise<void> {
  const asked = [...wanted].filter(([key]) => !known.has(key));
  wanted = new Map();
  const figures = asked.map(([, figure]) => figure);
  // With the engine down, a bare number is better than none.
  const texts = await sharedEngine()
    .call("word", figures)
    .catch(() => []);
  if (known.size > mostRemembered) known.clear();
  for (const [i, [key, { value }]] of asked.entries()) known.set(key, texts[i] ?? String(value));
}

function writer(style: Figure["style"]): (value: number | null | undefined, digits?: number) => string {
  return (value, digits = 3) => {
    if (typeof value !== "number" || !Number.isFinite(value)) return "–";
    const key = `${style} ${value} ${digits}`;
    const text = known.get(key);
    if (text !== undefined) return text;
    if (wanted.size === 0) arrival = arrival.then(fetchWanted);
    wanted.set(key, { style, value, digits });
    misses++;
    return "…";
  };
}

/** What `make` gives now and, if that lacks any figure, a promise that Go has written those. */
export function draft<Value>(make: () => Value): [value: Value, lacking: Promise<void> | null] {
  const before = misses;
  return [make(), misses > before ? arrival : null];
}

/** Calls `make` again until it has all its figures. */
export async function worded<Value>(make: () => Value): Promise<Value> {
  for (;;) {
    const [value, lacking] = draft(make);
    if (!lacking) return value;
    await lacking;
  }
}

/** "0.02", "2.01 × 10⁻⁹" or "10⁻⁶"; a dash where there is no figure. */
export const figure = writer("figure");
/** "0.0200" or "2.00 × 10⁻⁹", for a column of ticks. */
export const padded = writer("padded");
export const fromLog10 = writer("log10");
export const power = writer("power");
export const probability = writer("probability");
export const percent = writer("percent");
export const duration = writer("duration");
/** "12%" or "3.5-fold", from the ratio of a new value to the old. */
export const change = writer("change");
/** "99.9979%", from an unavailability. */
export const availability = writer("availability");
/** The minutes in a year that an unavailability comes to. */
export const minutes = writer("minutes");
export const nines = writer("nines");
/** "once in 40 years", from a number a year. */
export const frequency = writer("frequency");
export const hours = writer("hours");

export const whole = (value: number): string => value.toLocaleString("en");

/** Keeps the figures in Go's words from breaking across lines. */
export const unbroken = (words: string): string =>
  words.replaceAll(" × ", "\u00a0×\u00a0").replaceAll(" = ", "\u00a0=\u00a0").replaceAll("± ", "±\u00a0");
