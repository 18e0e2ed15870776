import { html, type TemplateResult } from "lit";
import type { Overlay } from "../document/overlay";
import { gradeColor } from "./grades";
import { heatLook, type Look, namedLooks } from "./looks";
import { linkInk, traceCross } from "./painting";
import type { Palette } from "./palette";
import { SvgSurface } from "./surface";

function swatch(look: Look, band?: { color: string; cut: boolean }): SVGSVGElement {
  const surface = new SvgSurface(30, 14);
  if (band) surface.shapes([0], { stroke: band.color, width: 10, opacity: 0.3 }, (pen) => pen.line(5, 7, 25, 7));
  surface.shapes([0], linkInk(look, 2), (pen) => pen.line(3, 7, 27, 7));
  if (band?.cut) surface.shapes([0], { stroke: band.color, width: 2 }, (pen) => pen.line(15, 0, 15, 14));
  if (look.crossed) surface.shapes([0], { stroke: look.color, width: 2 }, (pen) => traceCross(pen, { x: 15, y: 7 }, 4));
  surface.svg.setAttribute("aria-hidden", "true");
  return surface.svg;
}

/** Explains the marks that the overlay uses. */
export function overlayKey({ configuration, heat, replay, grades }: Overlay, palette: Palette): TemplateResult[] {
  const looks = namedLooks(palette);
  const entries: [shown: unknown, label: string, ...Parameters<typeof swatch>][] = [
    [configuration || replay?.failed.length, "failed", looks.failed],
    [!configuration && replay?.working.length, "working", looks.working],
    [!configuration && replay, "undecided", looks.undecided],
    [replay?.discarded.length, "no longer matters", looks.discarded],
    [
      replay?.cut.length || (!configuration?.flow && configuration?.cut),
      "cut",
      looks.undecided,
      { color: palette.series(1), cut: true },
    ],
    [configuration?.flow, "flow", { color: palette.accent, weight: 2 }],
    [
      configuration?.flow?.cut.length,
      "full or down: the cut",
      looks.undecided,
      { color: palette.series(1), cut: true },
    ],
    [configuration?.flow?.deficit.length, "behind the cut", looks.spare, { color: palette.danger, cut: false }],
    [replay?.path.length, "path", looks.undecided, { color: palette.accent, cut: false }],
    [heat, "less", heatLook(palette, 0.1)],
    [heat, "more", heatLook(palette, 1)],
  ];
  for (const [grade, label] of grades?.labels.entries() ?? []) {
    entries.push([true, label, { color: gradeColor(palette, grade), weight: 4 }]);
  }
  return entries
    .filter(([shown]) => shown)
    .map(([, label, look, band]) => html`<span class="key">${swatch(look, band)}${label}</span>`);
}
