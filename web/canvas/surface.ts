/** The two things that a network is painted on, a canvas for the screen and SVG for files, behind one interface. */

import type { Point } from "../document/edits";

export interface Pen {
  line(x1: number, y1: number, x2: number, y2: number): void;
  /** A quadratic Bézier curve. */
  curve(from: Point, control: Point, to: Point): void;
  circle(x: number, y: number, radius: number): void;
  polygon(corners: readonly Point[]): void;
}

export interface Ink {
  readonly stroke?: string;
  readonly fill?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
  readonly opacity?: number;
}

export interface Font {
  readonly size: number;
  readonly color: string;
  /** The colour of an outline that keeps the text legible over links. */
  readonly halo?: string;
}

export interface Surface {
  shapes<T>(items: readonly T[], ink: Ink, trace: (pen: Pen, item: T) => void): void;
  /** Centred on the point. */
  text(text: string, at: Point, font: Font): void;
}

export const fontFamily = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';
const fontWeight = 600;
const haloWidth = 0.4;
/** From the middle of a line of text down to its baseline. Slide programs ignore SVG's own way to say so. */
const baseline = 0.36;

export class CanvasSurface implements Surface, Pen {
  private fontSize = 0;

  constructor(private readonly context: CanvasRenderingContext2D) {
    context.textAlign = "center";
    context.lineJoin = "round";
  }

  shapes<T>(items: readonly T[], ink: Ink, trace: (pen: Pen, item: T) => void): void {
    if (items.length === 0) return;
    const { context } = this;
    context.strokeStyle = ink.stroke ?? "";
    context.fillStyle = ink.fill ?? "";
    context.lineWidth = ink.width ?? 1;
    context.lineCap = hasRoundCaps(ink) ? "round" : "butt";
    context.globalAlpha = ink.opacity ?? 1;
    context.setLineDash([...(ink.dash ?? [])]);
    const batch = batchSize(items.length, ink);
    for (let first = 0; first < items.length; first += batch) {
      context.beginPath();
      for (const item of items.slice(first, first + batch)) trace(this, item);
      if (ink.fill) context.fill();
      if (ink.stroke) context.stroke();
    }
    context.globalAlpha = 1;
    context.setLineDash([]);
  }

  text(text: string, { x, y }: Point, { size, color, halo }: Font): void {
    const { context } = this;
    if (size !== this.fontSize) context.font = `${fontWeight} ${size}px ${fontFamily}`;
    this.fontSize = size;
    if (halo) {
      context.strokeStyle = halo;
      context.lineWidth = haloWidth * size;
      context.strokeText(text, x, y + baseline * size);
    }
    context.fillStyle = color;
    context.fillText(text, x, y + baseline * size);
  }

  line(x1: number, y1: number, x2: number, y2: number): void {
    this.context.moveTo(x1, y1);
    this.context.lineTo(x2, y2);
  }

  curve(from: Point, control: Point, to: Point): void {
    this.context.moveTo(from.x, from.y);
    this.context.quadraticCurveTo(control.x, control.y, to.x, to.y);
  }

  circle(x: number, y: number, radius: number): void {
    this.context.moveTo(x + radius, y);
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
  }

  polygon(corners: readonly Point[]): void {
    for (const [i, { x, y }] of corners.entries()) {
      if (i === 0) this.context.moveTo(x, y);
      else this.context.lineTo(x, y);
    }
    this.context.closePath();
  }
}

/**
 * How many shapes go into one path. A few go singly, so that each covers those beneath, or if translucent all
 * together, so that overlaps do not darken. Many go in batches: a call for each and one vast path are both slow.
 */
function batchSize(shapes: number, { opacity }: Ink): number {
  if (shapes > 200) return 32;
  return opacity === undefined ? 1 : shapes;
}

function hasRoundCaps({ dash, width = 1 }: Ink): boolean {
  return !dash && width > 3;
}

/** Styles by attribute alone, so that the picture stands on its own. */
export class SvgSurface implements Surface, Pen {
  readonly svg: SVGSVGElement;
  private path = "";

  constructor(width: number, height: number) {
    this.svg = element("svg", {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": fontFamily,
      "font-weight": fontWeight,
      "text-anchor": "middle",
      "stroke-linejoin": "round",
    });
  }

  shapes<T>(items: readonly T[], ink: Ink, trace: (pen: Pen, item: T) => void): void {
    if (items.length === 0) return;
    this.path = "";
    for (const item of items) trace(this, item);
    this.svg.append(
      element("path", {
        d: this.path,
        fill: ink.fill ?? "none",
        stroke: ink.stroke,
        opacity: ink.opacity,
        "stroke-width": ink.width,
        "stroke-dasharray": ink.dash?.join(" "),
        "stroke-linecap": hasRoundCaps(ink) ? "round" : undefined,
      }),
    );
  }

  text(text: string, { x, y }: Point, { size, color, halo }: Font): void {
    const layers = [...(halo ? [{ fill: halo, stroke: halo, "stroke-width": haloWidth * size }] : []), { fill: color }];
    for (const layer of layers) {
      const label = element("text", { x, y: y + baseline * size, "font-size": size, ...layer });
      // XML has no way to write most control characters.
      label.textContent = text.replace(/\p{Cc}/gu, " ");
      this.svg.append(label);
    }
  }

  line(x1: number, y1: number, x2: number, y2: number): void {
    this.path += `M${list(x1, y1, x2, y2)}`;
  }

  curve(from: Point, control: Point, to: Point): void {
    this.path += `M${list(from.x, from.y)}Q${list(control.x, control.y, to.x, to.y)}`;
  }

  circle(x: number, y: number, radius: number): void {
    const half = (end: number) => `A${list(radius, radius, 0, 1, 1, end, y)}`;
    this.path += `M${list(x + radius, y)}${half(x - radius)}${half(x + radius)}Z`;
  }

  polygon(corners: readonly Point[]): void {
    this.path += `M${list(...corners.flatMap(({ x, y }) => [x, y]))}Z`;
  }
}

function list(...numbers: number[]): string {
  return numbers.map((n) => Math.round(100 * n) / 100).join(" ");
}

function element<Name extends keyof SVGElementTagNameMap>(
  name: Name,
  attributes: Record<string, string | number | undefined>,
): SVGElementTagNameMap[Name] {
  const created = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) created.setAttribute(key, typeof value === "number" ? list(value) : value);
  }
  return created;
}
