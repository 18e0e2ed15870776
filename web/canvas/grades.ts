import type { Palette } from "./palette";

/** The colour of each grade, from the worst to the best, as a token of the theme. */
export const gradeTokens = ["danger", "series-2", "series-5", "series-6", "series-1"] as const;

export function gradeColor(palette: Palette, grade: number): string {
  const series = [undefined, 1, 4, 5, 0][grade];
  return series === undefined ? palette.danger : palette.series(series);
}
