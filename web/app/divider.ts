import { html, type TemplateResult } from "lit";

const [least, most, keyStep] = [0.2, 0.8, 0.05];

/** The movable line between the drawing and the panels: upright when they lie side by side, else level. */
export class Divider {
  /** The drawing's share of the room in each arrangement, once the user has set it. */
  private readonly shares = new Map<boolean, number>();
  private upright = true;
  private grip: { readonly at: number; readonly share: number; readonly room: number } | null = null;

  constructor(
    private readonly body: () => HTMLElement,
    private readonly changed: () => void,
  ) {}

  render(upright: boolean): TemplateResult {
    this.upright = upright;
    return html`<div class="divider" role="separator" tabindex="0" aria-label="Size of the drawing"
      aria-orientation=${upright ? "vertical" : "horizontal"} aria-valuemin=${100 * least} aria-valuemax=${100 * most}
      aria-valuenow=${Math.round(100 * (this.shares.get(upright) ?? 0.5))}
      @pointerdown=${(event: PointerEvent) => this.press(event)} @pointermove=${(event: PointerEvent) => this.drag(event)}
      @lostpointercapture=${() => this.release()} @keydown=${(event: KeyboardEvent) => this.onKey(event)}
      @focus=${() => this.set(this.measure().share)} @dblclick=${() => this.set(undefined)}></div>`;
  }

  /** Call after each render. */
  sync(): void {
    const share = this.shares.get(this.upright);
    const { style } = this.body();
    style.setProperty("--drawing", share === undefined ? "" : `${100 * share}fr`);
    style.setProperty("--panels", share === undefined ? "" : `${100 - 100 * share}fr`);
  }

  private measure(): { share: number; room: number } {
    const [drawing = 0, panels = 0] = ["netrel-editor", ".panels"].map(
      (part) => this.body().querySelector(part)?.getBoundingClientRect()[this.upright ? "width" : "height"],
    );
    return { share: drawing / (drawing + panels), room: drawing + panels };
  }

  private set(share: number | undefined): void {
    if (share === undefined) this.shares.delete(this.upright);
    else this.shares.set(this.upright, Math.max(least, Math.min(most, share)));
    this.changed();
  }

  private place({ clientX, clientY }: PointerEvent): number {
    return this.upright ? clientX : clientY;
  }

  private press(event: PointerEvent): void {
    (event.target as Element).setPointerCapture(event.pointerId);
    this.grip = { at: this.place(event), ...this.measure() };
  }

  private drag(event: PointerEvent): void {
    if (this.grip) this.set(this.grip.share + (this.place(event) - this.grip.at) / this.grip.room);
  }

  private release(): void {
    this.grip = null;
  }

  private onKey(event: KeyboardEvent): void {
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    this.set(this.measure().share + direction * keyStep);
  }
}
