import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import type { Transform } from "../canvas/projection";
import type { Point } from "../document/edits";

export interface CameraRules {
  /** Whether the drag that is starting should pan, which is the tool's to say. */
  pans(): boolean;
  /** True when the app has the page to itself. In a host page, wheel and finger scroll that page. */
  ownsScrolling(): boolean;
  moved(): void;
}

/** Pan and zoom, by wheel, drag and pinch. */
export class Camera {
  transform: Transform = zoomIdentity;
  /** True until the user moves the view; so long, it follows the size of the canvas. */
  fitted = true;
  private readonly behavior = zoom<HTMLCanvasElement, unknown>();
  private readonly target;

  constructor(canvas: HTMLCanvasElement, rules: CameraRules) {
    this.target = select(canvas);
    this.behavior
      .touchable(true)
      .filter((event: MouseEvent | TouchEvent) => {
        if ("touches" in event) return event.touches.length > 1 || (rules.ownsScrolling() && rules.pans());
        // A pinch on a touchpad arrives as a wheel with Ctrl.
        if (event.type === "wheel") return rules.ownsScrolling() || event.ctrlKey || event.metaKey;
        return event.button === 1 || (event.button === 0 && rules.pans());
      })
      .wheelDelta(({ deltaY, deltaMode, ctrlKey }: WheelEvent) => {
        const delta = -deltaY * (deltaMode ? 0.05 : 0.002) * (ctrlKey ? 10 : 1);
        // The gain that a pinch needs would make one notch of a wheel a leap.
        return Math.max(-0.4, Math.min(0.4, delta));
      })
      .on("zoom", ({ transform }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
        this.transform = transform;
        this.fitted = false;
        rules.moved();
      });
    this.target.call(this.behavior).on("dblclick.zoom", null);
  }

  /** Shows the whole drawing, and allows zooming from well outside it to a few of its nodes. */
  fit({ x, y, k }: Transform, spacing: number): void {
    this.behavior.scaleExtent([k / 10, Math.max(4 * k, 1000 / spacing)]);
    this.behavior.transform(this.target, zoomIdentity.translate(x, y).scale(k));
    this.fitted = true;
  }

  /** Shows a part of the drawing, until the next fit. */
  show({ x, y, k }: Transform): void {
    this.behavior.transform(this.target, zoomIdentity.translate(x, y).scale(k));
  }

  zoomBy(factor: number): void {
    this.behavior.scaleBy(this.target, factor);
  }

  centreOn({ x, y }: Point): void {
    this.behavior.translateTo(this.target, x, y);
  }
}
