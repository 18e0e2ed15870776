import type { Point } from "../../document/edits";
import { type Item, nothing, only, sizeOf, toggled } from "../../document/selection";
import type { IconName } from "../../ui/icons";
import type { Editor } from "../editor";

/** Where a pointer is, in pixels. */
export interface Pointer extends Point {
  /** How far off it may be and still hit: more for a finger. */
  readonly reach: number;
  readonly finger: boolean;
  /** Shift, Ctrl or Cmd is down: add to the selection. */
  readonly adding: boolean;
}

/**
 * What one press may become. It ends in `click` if the pointer stayed put; else `drag` is called
 * for each move and it ends in `drop`, or in `cancel` on Escape or a second finger.
 * A gesture without `drag` leaves the drag to pan the view.
 */
export interface Gesture {
  click(): void;
  drag?(to: Pointer): void;
  drop?(at: Pointer): void;
  cancel?(): void;
}

export interface Tool {
  readonly label: string;
  readonly icon: IconName;
  readonly key: string;
  /** How to use it, in a line. */
  readonly hint: string;
  /** It leaves the drawing as it is, so a read-only one has it too. */
  readonly harmless?: boolean;
  /** The CSS cursor over the item, or over empty space. */
  cursor(item: Item | null): string;
  press(editor: Editor, at: Pointer, item: Item | null): Gesture;
}

/** The click that selects, which most tools fall back on. On empty space it clears the selection, or else what is painted. */
export function pick({ store }: Editor, at: Pointer, item: Item | null): Gesture {
  return {
    click() {
      if (item) store.select(at.adding ? toggled(store.selection, item) : only(item));
      else if (sizeOf(store.selection) === 0) store.paint(null);
      else if (!at.adding) store.select(nothing);
    },
  };
}
