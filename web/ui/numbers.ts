/** Writes the figures that Go sends as bare numbers, in the notation of its `Words`. */

const superscript = (exponent: number) =>
  String(exponent).replace(/./g, (digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit))));

export const power = (exponent: number): string => (exponent === 0 ? "1" : `10${superscript(exponent)}`);

export const whole = (value: number): string => value.toLocaleString("en");

/** "0.0200" or "2.00 × 10⁻⁹", with the zeros that make a column of ticks line up. */
export function padded(value: number, digits: number): string {
  if (value === 0) return "0";
  const size = Math.abs(Number(value.toPrecision(digits)));
  if (size >= 1e-3 && size < 1e5) {
    return value.toLocaleString("en", { minimumSignificantDigits: digits, maximumSignificantDigits: digits });
  }
  const [mantissa = "", exponent] = value.toExponential(digits - 1).split("e");
  return `${mantissa}\u00a0×\u00a0${power(Number(exponent))}`;
}

const trimmed = (text: string) => text.replace(/(\.\d*[1-9])0+\b|\.0+\b/, "$1").replace(/^1\u00a0×\u00a0/, "");

/** "0.02", "2.01 × 10⁻⁹" or "10⁻⁶"; a dash where Go has no figure. */
export function figure(value: number | null | undefined, digits = 3): string {
  return value === null || value === undefined ? "–" : trimmed(padded(value, digits));
}

/** The number with this logarithm, which may lie beyond the range of a float. */
export function fromLog10(log10: number, digits = 3): string {
  if (Math.abs(log10) < 300) return figure(10 ** log10, digits);
  const exponent = Math.floor(log10);
  const [mantissa, carry] = (10 ** (log10 - exponent)).toExponential(digits - 1).split("e");
  return trimmed(`${mantissa}\u00a0×\u00a0${power(exponent + Number(carry))}`);
}

/** Never rounds to 1, since how far a probability falls short of it is what matters. */
export function probability(value: number): string {
  const rest = 1 - value;
  if (rest <= 0 || rest >= 0.01) return figure(value);
  return rest < 1e-5 ? `1\u00a0−\u00a0${figure(rest, 2)}` : figure(value, 1 - Math.floor(Math.log10(rest)));
}

export function percent(share: number | null, digits = 3): string {
  if (share === null) return "–";
  return share > 0 && share < 1e-5 ? "<\u00a00.001%" : `${figure(100 * share, digits)}%`;
}

export const duration = (seconds: number): string =>
  seconds < 1 ? `${figure(1000 * seconds, 2)}\u00a0ms` : `${figure(seconds, 2)}\u00a0s`;

/** Keeps the figures in Go's words from breaking across lines. */
export const unbroken = (words: string): string => words.replaceAll(" × ", "\u00a0×\u00a0").replaceAll("± ", "±\u00a0");
