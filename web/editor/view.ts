import { type Box, Geometry } from "../canvas/geometry";
import { positions } from "../canvas/looks";
import { type Atlas, loadAtlas } from "../canvas/map/atlas";
import { paintNameTag } from "../canvas/name-tag";
import { paintHalo } from "../canvas/painting";
import { type Palette, readPalette } from "../canvas/palette";
import { type Frame, fitted, Projection } from "../canvas/projection";
import { paintScene } from "../canvas/scene";
import { CanvasSurface, type Surface } from "../canvas/surface";
import type { Point } from "../document/edits";
import { georeference } from "../document/geography";
import type { Overlay } from "../document/overlay";
import { type Item, sole } from "../document/selection";
import { elementsOut } from "../document/service";
import type { Store } from "../store/store";
import { Camera, type CameraRules } from "./camera";
import type { Sketch } from "./editor";

/** Keeps two canvases in step with the store: the network, and over it what follows the pointer. */
export class View {
  readonly camera: Camera;
  private frame: Frame = { width: 0, height: 0, em: 16 };
  private shown: { geometry: Geometry; revision: number; framing: symbol } | undefined;
  private colors: { palette: Palette; key: string } | undefined;
  /** All that the network's canvas was last painted from, so that an answer's progress repaints nothing. */
  private painted: readonly unknown[] = [];
  private marks: { cursor: Item | null; sketch: Sketch | null } = { cursor: null, sketch: null };
  private pending = 0;
  private atlas: Atlas | undefined;
  private askedForAtlas = false;
  private fittedHeight = 0;
  private readonly observer = new ResizeObserver(() => this.resize());
  private listening = new AbortController();

  constructor(
    private readonly store: Store,
    private readonly network: HTMLCanvasElement,
    private readonly front: HTMLCanvasElement,
    private readonly rules: Omit<CameraRules, "moved"> & { margins(frame: Frame): Box; overlay(): Overlay | null },
  ) {
    this.camera = new Camera(front, { ...rules, moved: () => this.repaint() });
  }

  connect(): void {
    this.observer.observe(this.front);
    this.watchDensity();
  }

  disconnect(): void {
    this.observer.disconnect();
    this.listening.abort();
  }

  get projection(): Projection {
    return new Projection(this.geometry(), this.camera.transform, this.frame);
  }

  get palette(): Palette {
    const key = getComputedStyle(this.network).color;
    if (this.colors?.key !== key) this.colors = { key, palette: readPalette(this.network) };
    return this.colors.palette;
  }

  /** What the toolbars and the cards leave of the canvas. */
  private get room(): Box {
    const { left, top, right, bottom } = this.rules.margins(this.frame);
    return { left, top, right: this.frame.width - right, bottom: this.frame.height - bottom };
  }

  zoomTo(part: Box): void {
    this.camera.show(fitted(this.geometry(), this.room, this.frame.em, part));
  }

  fit(): void {
    const { height, em } = this.frame;
    const [geometry, room] = [this.geometry(), this.room];
    this.fittedHeight = height;
    this.camera.fit(fitted(geometry, room, em), geometry.spacing);
  }

  /** Pans, if need be, so that the pixel is in view. */
  reveal(at: Point): void {
    const { width, height, em } = this.frame;
    const hidden = at.x < em || at.x > width - em || at.y < 4 * em || at.y > height - 3 * em;
    if (hidden) this.camera.centreOn(this.projection.invert(at));
  }

  mark(cursor: Item | null, sketch: Sketch | null): void {
    this.marks = { cursor, sketch };
    this.repaint();
  }

  repaint(): void {
    this.pending ||= requestAnimationFrame(() => this.paint());
  }

  private geometry(): Geometry {
    const { network, revision, framing } = this.store;
    const { shown } = this;
    if (shown?.geometry.drawing === network && shown.framing === framing) return shown.geometry;
    const reframed = shown?.framing !== framing;
    const geometry = new Geometry(network, !reframed && shown?.revision === revision ? shown.geometry : undefined);
    this.shown = { geometry, revision, framing };
    if (reframed) this.fit();
    return geometry;
  }

  private resize(): void {
    const { width, height, fontSize } = getComputedStyle(this.front);
    const [w = 0, h = 0, em = 16] = [width, height, fontSize].map((length) => Number.parseFloat(length) || 0);
    if (w === 0 || h === 0) return;
    const widened = w !== this.frame.width;
    this.frame = { width: w, height: h, em };
    if (this.camera.fitted && (widened || this.outgrown())) this.fit();
    // Waiting for the next frame would show the old picture stretched.
    this.paint();
  }

  /**
   * Whether a new height calls for a new fit. Mostly it comes from a line of text or an inspector below the canvas,
   * and then nothing may move under a finger that is about to press again.
   */
  private outgrown(): boolean {
    const { projection, frame } = this;
    const item = sole(this.store.selection);
    const lowest = projection.transform.y + projection.transform.k * projection.geometry.bounds.bottom;
    const hidden = ((item && projection.locate(item)?.y) ?? lowest) > frame.height - frame.em;
    return hidden || (!item && Math.abs(frame.height - this.fittedHeight) > 4 * frame.em);
  }

  /** Browser zoom and a move to another screen change the density, not always the size. */
  private watchDensity(): void {
    this.listening.abort();
    this.listening = new AbortController();
    const { signal } = this.listening;
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", () => this.watchDensity(), {
      signal,
    });
    this.repaint();
  }

  private paint(): void {
    cancelAnimationFrame(this.pending);
    this.pending = 0;
    if (this.frame.width === 0) return;
    const { projection, palette } = this;
    const overlay = this.rules.overlay();
    const { network, selection, answer, probabilityTexts, effective } = this.store;
    const problems = answer.stale || answer.problems.length === 0 ? undefined : answer.problems;
    if (!this.askedForAtlas && georeference(network)) void this.fetchAtlas();
    const { atlas } = this;
    const inputs = [
      effective,
      atlas,
      overlay,
      selection,
      problems,
      palette,
      projection.transform,
      this.frame,
      devicePixelRatio,
    ];
    if (inputs.some((input, i) => input !== this.painted[i])) {
      this.painted = inputs;
      const formatQ = (q: number) => {
        const text = probabilityTexts.text(q);
        if (text === undefined) this.painted = [];
        return text;
      };
      const scene = { projection, palette, background: palette.bg, atlas, overlay, selection, problems, formatQ };
      paintScene(this.cleared(this.network), { ...scene, outOfService: elementsOut(network, this.store.outOfService) });
    }
    this.paintMarks(this.cleared(this.front), projection, palette);
  }

  private async fetchAtlas(): Promise<void> {
    this.askedForAtlas = true;
    this.atlas = await loadAtlas();
    this.repaint();
  }

  private cleared(canvas: HTMLCanvasElement): Surface {
    const { width, height } = this.frame;
    const [columns, rows] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    if (canvas.width !== columns || canvas.height !== rows) Object.assign(canvas, { width: columns, height: rows });
    const context = canvas.getContext("2d");
    if (!context) throw new Error("the browser has no canvas to draw on");
    context.setTransform(columns / width, 0, 0, rows / height, 0, 0);
    context.clearRect(0, 0, width, height);
    return new CanvasSurface(context);
  }

  private paintMarks(surface: Surface, projection: Projection, palette: Palette): void {
    const { accent } = palette;
    const { cursor, sketch } = this.marks;
    const { radius, linkWidth, geometry } = projection;
    const at = cursor && projection.locate(cursor);
    if (at && cursor.part === "nodes") {
      surface.shapes([at], { stroke: accent, width: 2 }, (pen, { x, y }) => pen.circle(x, y, 1.4 * radius + 2));
      paintNameTag(surface, projection, palette, cursor.id);
    } else if (at) {
      const links = positions(geometry.topology.linkIndex, [cursor.id]);
      paintHalo(surface, projection, { nodes: [], links }, { stroke: accent, opacity: 0.2 }, 3);
      surface.shapes([at], { stroke: accent, width: 2 }, (pen, { x, y }) => pen.circle(x, y, 0.4 * radius + 3));
    }
    if (!sketch) return;
    const { from, to } = sketch;
    if (sketch.shape === "link") {
      surface.shapes([sketch], { stroke: accent, width: linkWidth + 1, dash: [7, 5] }, (pen) =>
        pen.line(from.x, from.y, to.x, to.y),
      );
      if (!cursor) surface.shapes([to], { fill: accent, opacity: 0.25 }, (pen) => pen.circle(to.x, to.y, radius));
      return;
    }
    const corners = [from, { x: to.x, y: from.y }, to, { x: from.x, y: to.y }];
    for (const ink of [{ fill: accent, opacity: 0.1 }, { stroke: accent }]) {
      surface.shapes([corners], ink, (pen) => pen.polygon(corners));
    }
  }
}
