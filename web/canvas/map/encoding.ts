/** The map's lines as text, written by the build and read by the page. */

/** A step is about 2 km. */
export const stepsADegree = 50;

export interface EncodedAtlas {
  /** Each land mass is its coast, and then the shores of its inland seas. */
  readonly land: readonly (readonly string[])[];
  readonly borders: readonly string[];
}

/** Printable ASCII from here up, short of the backslash: 26 digits that end a number, and 26 that go on. */
const [firstDigit, base] = [40, 26];

/** Writes x, y, x, y … as differences, with the sign in the lowest bit and the lowest digit first. */
export function encode(steps: readonly number[]): string {
  let text = "";
  for (const [i, value] of steps.entries()) {
    const change = value - (steps[i - 2] ?? 0);
    let rest = change < 0 ? -2 * change - 1 : 2 * change;
    for (; rest >= base; rest = Math.floor(rest / base)) text += String.fromCharCode(firstDigit + base + (rest % base));
    text += String.fromCharCode(firstDigit + rest);
  }
  return text;
}

/** Gives longitude, latitude, longitude, latitude … in degrees. */
export function decode(text: string): Float32Array {
  const steps: number[] = [];
  let [value, weight] = [0, 1];
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - firstDigit;
    value += weight * (digit % base);
    weight *= base;
    if (digit >= base) continue;
    steps.push((steps.at(-2) ?? 0) + (value % 2 ? -(value + 1) / 2 : value / 2));
    [value, weight] = [0, 1];
  }
  return Float32Array.from(steps, (step) => step / stepsADegree);
}
