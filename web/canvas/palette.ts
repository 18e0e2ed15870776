const names = ["bg", "surface", "text", "muted", "line", "accent", "danger", "warning", "good"] as const;
const seriesLength = 8;

/** The theme's tokens as plain colours. */
export type Palette = Record<(typeof names)[number], string> & { series(index: number): string };

/** Resolves the tokens for the theme in force, through the colour of a probe put under `parent`. */
export function readPalette(parent: ParentNode): Palette {
  const probe = document.createElement("span");
  parent.append(probe);
  const resolve = (name: string) => {
    probe.style.color = `var(--${name})`;
    return getComputedStyle(probe).color;
  };
  const colors = Object.fromEntries(names.map((name) => [name, resolve(name)]));
  const series = Array.from({ length: seriesLength }, (_, i) => resolve(`series-${i + 1}`));
  probe.remove();
  return { ...colors, series: (index) => series[index % seriesLength] } as Palette;
}
