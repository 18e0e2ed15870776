import { ghostAt } from "../canvas/layers/ghosts";
import { type Item, only } from "../document/selection";
import type { Editor } from "./editor";
import { breakTool } from "./tools/break";
import { eraseTool } from "./tools/erase";
import { terminalTool } from "./tools/terminal";
import type { Gesture, Pointer } from "./tools/tool";

const doubleClickTime = 400;

interface Press {
  readonly pointerId: number;
  readonly start: Pointer;
  readonly item: Item | null;
  readonly gesture: Gesture;
  dragging: boolean;
}

/** Turns the events of a mouse, pen or finger into the gestures of the tool: idle, pressed, dragging. */
export class PointerInput {
  private press: Press | null = null;
  private lastClick: { readonly at: Pointer; readonly time: number } | null = null;

  constructor(
    private readonly editor: Editor,
    private readonly canvas: HTMLCanvasElement,
  ) {
    canvas.addEventListener("pointerdown", (event) => this.down(event));
    canvas.addEventListener("pointermove", (event) => this.move(event));
    canvas.addEventListener("pointerup", (event) => this.up(event));
    canvas.addEventListener("pointercancel", () => this.cancel());
    canvas.addEventListener("pointerleave", () => {
      editor.cursor = null;
    });
    canvas.addEventListener("touchstart", (event) => this.claimTouch(event), { passive: false });
  }

  get pressed(): boolean {
    return this.press !== null;
  }

  /** Whether the tool leaves the drag in progress to the camera. */
  get pans(): boolean {
    return !this.press?.gesture.drag;
  }

  cancel(): void {
    this.end()?.gesture.cancel?.();
  }

  private end(): Press | null {
    const { press } = this;
    this.press = this.editor.sketch = null;
    return press;
  }

  /** Keeps a host page from scrolling under a finger that draws or pinches. */
  private claimTouch(event: TouchEvent): void {
    if (event.cancelable && (event.touches.length > 1 || !this.pans)) event.preventDefault();
  }

  private pointer(event: PointerEvent): Pointer {
    // Measured against the canvas's own size, since slide shows scale their pages.
    const { left, top, width } = this.canvas.getBoundingClientRect();
    const scale = this.editor.projection.frame.width / width;
    return {
      x: (event.clientX - left) * scale,
      y: (event.clientY - top) * scale,
      reach: event.pointerType === "touch" ? 14 : 7,
      finger: event.pointerType === "touch",
      adding: event.shiftKey || event.ctrlKey || event.metaKey,
    };
  }

  /** What is painted may take a click before the tool does. */
  private overlayGesture(at: Pointer, item: Item | null): Gesture | undefined {
    const { store, projection } = this.editor;
    const ghost = store.editable && ghostAt(projection, store.overlay, at, item === null);
    if (ghost) return { click: ghost.add };
    const pick = store.overlay?.pick;
    return pick && item ? { click: () => pick(item) } : undefined;
  }

  private down(event: PointerEvent): void {
    this.cancel();
    if (!event.isPrimary || event.button !== 0) return;
    const { editor, canvas } = this;
    canvas.focus({ preventScroll: true });
    // Selected text would otherwise win over the drawing when the user copies.
    getSelection()?.removeAllRanges();
    canvas.setPointerCapture(event.pointerId);
    const start = this.pointer(event);
    const item = editor.projection.itemAt(start, start.reach);
    const gesture = this.overlayGesture(start, item) ?? editor.tool.press(editor, start, item);
    this.press = { pointerId: event.pointerId, start, item, gesture, dragging: false };
  }

  private move(event: PointerEvent): void {
    const { editor, press } = this;
    const at = this.pointer(event);
    if (press?.pointerId === event.pointerId) {
      press.dragging ||= !near(at, press.start);
      if (press.dragging) press.gesture.drag?.(at);
    } else if (event.buttons === 0) {
      editor.cursor = editor.projection.itemAt(at, at.reach);
      this.canvas.style.cursor = this.overlayGesture(at, editor.cursor) ? "pointer" : editor.tool.cursor(editor.cursor);
    }
  }

  private up(event: PointerEvent): void {
    const press = this.press?.pointerId === event.pointerId && this.end();
    if (!press) return;
    const { editor, lastClick } = this;
    const { start, item, gesture, dragging } = press;
    const again = lastClick && event.timeStamp - lastClick.time < doubleClickTime && near(start, lastClick.at);
    const repeats = [eraseTool, terminalTool, breakTool].includes(editor.tool) || editor.store.overlay?.pick;
    const edits = !repeats && !start.adding;
    this.lastClick = dragging || again ? null : { at: start, time: event.timeStamp };
    if (dragging) gesture.drop?.(this.pointer(event));
    else if (again && item && edits) {
      editor.store.select(only(item));
      editor.inspect();
    } else gesture.click();
  }
}

function near(a: Pointer, b: Pointer): boolean {
  return Math.hypot(a.x - b.x, a.y - b.y) < 0.7 * a.reach;
}
