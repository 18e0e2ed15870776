import type { Point } from "../document/edits";
import type { Box } from "./geometry";
import type { Font, Surface } from "./surface";

/** The width of an average character, over the font size. */
export const characterWidth = 0.62;
const longest = 32;

/** About how wide the text is written, over the font size. */
export function labelWidth(text: string): number {
  return characterWidth * Math.min(text.length, longest);
}

/** Writes labels in order of importance, and leaves out those that would run into an earlier one or off the side. */
export class Labels {
  private readonly taken = new Set<number>();

  constructor(
    private readonly surface: Surface,
    private readonly width: number,
    /** The side of a cell of the grid that tracks what is taken. */
    private readonly cell: number,
  ) {}

  /** Keeps labels off a square. */
  reserve(at: Point, radius: number): void {
    for (const cell of this.cells(at, radius, radius)) this.taken.add(cell);
  }

  /**
   * Writes the text on the first free side of the point, `gap` pixels from it; with no gap, on the point if it can.
   * With `allows`, which judges each place, the corners are tried too. Returns the place taken.
   */
  write(text: string, { x, y }: Point, gap: number, font: Font, allows?: (place: Box) => boolean): Box | undefined {
    const shown = text.length > longest ? `${[...text].slice(0, longest - 1).join("")}…` : text;
    const [halfWidth, halfHeight] = [(labelWidth(text) * font.size) / 2, 0.4 * font.size];
    const [dx, dy] = [gap + halfWidth + 0.3 * font.size, (gap || 0.5 * font.size) + 0.8 * font.size];
    const sides = [
      { x, y: y + dy },
      { x, y: y - dy },
      { x: x + dx, y },
      { x: x - dx, y },
    ];
    const [right, down] = [dx - 0.3 * (gap + font.size), dy - 0.3 * (gap + font.size)];
    for (const across of allows ? [right, -right] : [])
      sides.push({ x: x + across, y: y - down }, { x: x + across, y: y + down });
    for (const at of gap === 0 ? [{ x, y }, ...sides] : sides) {
      if (at.x < halfWidth || at.x > this.width - halfWidth) continue;
      const cells = this.cells(at, halfWidth + 0.15 * font.size, halfHeight);
      const place = {
        left: at.x - halfWidth,
        top: at.y - halfHeight,
        right: at.x + halfWidth,
        bottom: at.y + halfHeight,
      };
      if (cells.some((cell) => this.taken.has(cell)) || allows?.(place) === false) continue;
      for (const cell of cells) this.taken.add(cell);
      this.surface.text(shown, at, font);
      return place;
    }
    return undefined;
  }

  private cells({ x, y }: Point, halfWidth: number, halfHeight: number): number[] {
    const index = (pixels: number) => Math.round(pixels / this.cell);
    const cells = [];
    for (let row = index(y - halfHeight); row <= index(y + halfHeight); row++) {
      for (let column = index(x - halfWidth); column <= index(x + halfWidth); column++) cells.push(row * 4096 + column);
    }
    return cells;
  }
}
