import { html, type TemplateResult } from "lit";

/** Strokes on a 20 × 20 grid. */
const paths = {
  draw: "M2.5 15a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0M12.5 5a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0M7 13l6-6",
  select: "M4.5 3l11.5 6.5-5 1.5-2 5.5z",
  terminal: "M6 3.5h8l2.5 2.5v8l-2.5 2.5h-8l-2.5-2.5v-8zM8.5 8.5h3v3h-3z",
  demand: "M4.5 3.5h11v7.5l-5.5 6-5.5-6z",
  levels: "M4 16.5v-3M8 16.5v-6M12 16.5v-13M16 16.5v-8",
  oneWay: "M3 10h13.5M12 5.5l4.5 4.5-4.5 4.5",
  turn: "M3.5 6.5h13M13 3l3.5 3.5-3.5 3.5M16.5 13.5h-13M7 10l-3.5 3.5 3.5 3.5",
  erase: "M8 16.5l-5-5 8.5-8.5 6 6-7.5 7.5zM6.5 8l6 6M8 16.5h9",
  break: "M2 13.5l5.5-2.5M12.5 9l5.5-2.5M11.5 2.5l-3 6.5 3 2-3 6.5",
  play: "M6 3.5l10 6.5-10 6.5z",
  pause: "M6.5 4v12M13.5 4v12",
  undo: "M7 4l-4 4 4 4M3 8h9.5a4 4 0 0 1 0 8h-3.5",
  redo: "M13 4l4 4-4 4M17 8h-9.5a4 4 0 0 0 0 8h3.5",
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  fit: "M3 7v-4h4M13 3h4v4M17 13v4h-4M7 17h-4v-4",
  expand: "M11.5 3h5.5v5.5M17 3l-5.5 5.5M8.5 17h-5.5v-5.5M3 17l5.5-5.5",
  shrink: "M17 8.5h-5.5v-5.5M17 3l-5.5 5.5M3 11.5h5.5v5.5M3 17l5.5-5.5",
  down: "M4.5 7.5l5.5 5.5 5.5-5.5",
  arrange: "M8 2.5h4v4h-4zM2.5 13.5h4v4h-4zM13.5 13.5h4v4h-4zM9 6.5l-4 7M11 6.5l4 7M6.5 15.5h7",
  search: "M3 8.5a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0M12.5 12.5l4.5 4.5",
  globe: "M2.5 10a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0h15M10 2.5q-6.5 7.5 0 15q6.5-7.5 0-15",
  trash: "M3.5 5.5h13M8 5.5v-2.5h4v2.5M5 5.5l1 11.5h8l1-11.5M8.5 9v5M11.5 9v5",
  copy: "M7 7h10v10h-10zM4.5 13h-1.5v-10h10v1.5",
  close: "M5 5l10 10M15 5l-10 10",
  previous: "M12.5 4.5l-5.5 5.5 5.5 5.5",
  next: "M7.5 4.5l5.5 5.5-5.5 5.5",
  check: "M4 10.5l4 4 8-9",
  warning: "M10 3l8 14h-16zM10 8.5v3.5M10 14.5v.1",
  help: "M2.5 10a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0M7.8 8a2.2 2.2 0 1 1 3.2 2q-1 .5-1 1.4M10 14v.1",
  theme: "M16.5 12a7 7 0 1 1-8.5-8.5a6.5 6.5 0 0 0 8.5 8.5z",
  examples: "M3 3h5.5v5.5h-5.5zM11.5 3h5.5v5.5h-5.5zM3 11.5h5.5v5.5h-5.5zM11.5 11.5h5.5v5.5h-5.5z",
  blank: "M4.5 2.5h7l4 4v11h-11zM10 8.5v5M7.5 11h5",
  open: "M2.5 16v-12h5l2 2.5h6v2.5M2.5 16l2.5-7h13l-2.5 7z",
  save: "M10 3v9.5M6 9l4 4 4-4M3.5 14v3h13v-3",
  share: "M8.5 11.5l3-3M9 6l1.8-1.8a3.5 3.5 0 0 1 5 5l-1.8 1.8M11 14l-1.8 1.8a3.5 3.5 0 0 1-5-5l1.8-1.8",
} as const;

export type IconName = keyof typeof paths;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d=${paths[name]} /></svg>`;
}

/** A button that shows only an icon, and its label as a tooltip and to a screen reader. */
export function iconButton(name: IconName, label: string, run: () => void, enabled = true): TemplateResult {
  return html`<button type="button" class="quiet square" aria-label=${label} title=${label} ?disabled=${!enabled}
    @click=${run}>${icon(name)}</button>`;
}
