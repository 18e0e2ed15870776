import type { Box } from "../canvas/geometry";
import type { Projection } from "../canvas/projection";
import type { Point } from "../document/edits";
import type { Item } from "../document/selection";
import type { Store } from "../store/store";
import type { Tool } from "./tools/tool";

/** What a drag shows before it changes anything, in pixels. */
export interface Sketch {
  readonly shape: "link" | "box";
  readonly from: Point;
  readonly to: Point;
}

/** All that tools and actions may see and do. */
export interface Editor {
  readonly store: Store;
  readonly projection: Projection;
  tool: Tool;
  /** What the pointer is over, or where the arrow keys have led. */
  cursor: Item | null;
  sketch: Sketch | null;
  fit(): void;
  /** Fills the view with a part of the drawing. */
  zoomTo(part: Box): void;
  /** Opens the search for nodes. */
  find(): void;
  focus(): void;
  zoomBy(factor: number): void;
  /** Puts the cursor on the item, brings it into view and reads it out. */
  visit(item: Item): void;
  /** Says something to a screen reader. */
  announce(text: string): void;
  /** Moves the focus to the first field of what is selected, or the first that matches a selector. */
  inspect(selector?: string): void;
}
