import { css, html, LitElement, nothing, svg, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { controls } from "../../ui/theme";

export interface Cell {
  readonly row: number;
  readonly column: number;
}

export interface Matrix {
  readonly names: readonly string[];
  /** The theme's token for a cell's colour, or undefined for no cell. */
  token(cell: Cell): string | undefined;
}

/** Beyond this many rows their names would be too small to read, and the one pointed at is named below. */
const mostNamed = 26;
const longestName = 12;

const steps: Record<string, Cell> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
};

/** A square of coloured cells, which a pointer or the arrow keys move through. */
@customElement("netrel-matrix")
export class MatrixElement extends LitElement {
  static override styles = [
    controls,
    css`
      svg {
        display: block;
        width: 100%;
        height: auto;
        max-width: 24em;
        cursor: pointer;
        fill: var(--text);
      }
      .frame {
        fill: none;
        stroke: var(--text);
        stroke-width: 2;
        vector-effect: non-scaling-stroke;
      }
    `,
  ];

  @property({ attribute: false }) matrix!: Matrix;
  @property({ attribute: false }) chosen: Cell | null = null;
  @property({ attribute: false }) onPoint!: (cell: Cell | null) => void;
  @property({ attribute: false }) onChoose!: (cell: Cell) => void;
  @state() private pointed: Cell | null = null;

  protected override render(): TemplateResult {
    const { matrix, chosen, pointed } = this;
    const { names } = matrix;
    const size = names.length;
    const font = Math.min(0.8, 0.035 * (size + 4));
    const longest = names.reduce((most, name) => Math.max(most, Math.min(name.length, longestName)), 0);
    const margin = size <= mostNamed ? font * (0.6 * longest + 0.8) : 0;
    const frame = (cell: Cell | null) =>
      cell ? svg`<rect class="frame" x=${cell.column} y=${cell.row} width="1" height="1"></rect>` : nothing;
    return html`<svg viewBox="${-margin} ${-margin} ${size + margin} ${size + margin}" tabindex="0"
      role="application" aria-label="Every pair of nodes. Arrow keys move through them, and Enter makes one the terminals."
      @pointermove=${(event: PointerEvent) => this.point(this.cellAt(event))} @pointerleave=${() => this.point(null)}
      @click=${(event: MouseEvent) => this.choose(this.cellAt(event))} @keydown=${this.onKey} @blur=${() => this.point(null)}>
      ${guard([matrix], () => [margin > 0 ? svg`<g font-size=${font}>${this.renderNames(font)}</g>` : nothing, this.renderCells()])}
      ${frame(chosen)}${frame(pointed)}
    </svg>`;
  }

  private renderNames(font: number): TemplateResult[] {
    return this.matrix.names.map((whole, i) => {
      const name = whole.length > longestName ? `${whole.slice(0, longestName - 1)}…` : whole;
      const middle = i + 0.5 + 0.35 * font;
      return svg`<text x=${-0.4 * font} y=${middle} text-anchor="end">${name}</text>
        <text transform="translate(${middle} ${-0.4 * font}) rotate(-90)">${name}</text>`;
    });
  }

  /** One path for each colour, as there may be tens of thousands of cells. */
  private renderCells(): TemplateResult[] {
    const { length } = this.matrix.names;
    const side = length > 80 ? 1 : 0.92;
    const paths = new Map<string, string>();
    for (let row = 0; row < length; row++) {
      for (let column = 0; column < length; column++) {
        const token = this.matrix.token({ row, column });
        if (token) paths.set(token, `${paths.get(token) ?? ""}M${column} ${row}h${side}v${side}h-${side}z`);
      }
    }
    return [...paths].map(([token, d]) => svg`<path d=${d} fill="var(--${token})" opacity="0.8"></path>`);
  }

  private cellAt({ clientX, clientY, currentTarget }: MouseEvent): Cell {
    const toUnits = (currentTarget as SVGSVGElement).getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toUnits);
    return { row: Math.floor(y), column: Math.floor(x) };
  }

  private exists(cell: Cell | null): cell is Cell {
    const within = (i: number) => i >= 0 && i < this.matrix.names.length;
    return cell !== null && within(cell.row) && within(cell.column);
  }

  private point(cell: Cell | null): void {
    if (cell?.row === this.pointed?.row && cell?.column === this.pointed?.column) return;
    this.pointed = this.exists(cell) ? cell : null;
    this.onPoint(this.pointed);
  }

  private choose(cell: Cell | null): void {
    if (this.exists(cell) && this.matrix.token(cell)) this.onChoose(cell);
  }

  private onKey(event: KeyboardEvent): void {
    const step = steps[event.key];
    if (!step && event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    const { row, column } = this.pointed ?? this.chosen ?? { row: 0, column: 0 };
    const next = step && { row: row + step.row, column: column + step.column };
    if (!next) this.choose(this.pointed);
    else if (this.exists(next)) this.point(next);
  }
}
