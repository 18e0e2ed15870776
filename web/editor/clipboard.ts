import type { Projection } from "../canvas/projection";
import { type Drawing, extract, insert, type Point, remove, toDrawing } from "../document/edits";
import { networkFile } from "../document/file";
import { sizeOf } from "../document/selection";
import type { Store } from "../store/store";
import type { Editor } from "./editor";

/** Marks a part of a drawing, to be added to the open one. Any other text is a file, and replaces it. */
const clipping = "application/x-netrel-clipping";

/** Returns false if there was nothing to copy. */
export function copy(store: Store, clipboard: DataTransfer, cut: boolean): boolean {
  if (sizeOf(store.selection) === 0) return false;
  const { selection } = store;
  const text = networkFile(extract(store.network, selection));
  clipboard.setData(clipping, text);
  clipboard.setData("text/plain", text);
  if (cut) store.edit((now) => remove(now, selection));
  return true;
}

/** Returns false if the clipboard holds no part of a drawing. */
export function paste(editor: Editor, clipboard: DataTransfer): boolean {
  const text = clipboard.getData(clipping);
  if (text) place(editor, () => toDrawing(JSON.parse(text)));
  return text !== "";
}

/** Adds a copy of the part, in view and clear of the original, and selects it. */
export async function place({ store, projection }: Editor, partOf: (now: Drawing) => Drawing): Promise<void> {
  let { selection } = store;
  await store.edit((now) => {
    const part = partOf(now);
    const [drawing, added] = insert(now, part, offsetFor(part, projection));
    selection = added;
    return drawing;
  });
  store.select(selection);
}

function offsetFor(part: Drawing, projection: Projection): Point {
  const { x = 0, y = 0 } = part.nodes[0] ?? {};
  const { frame, geometry } = projection;
  const [topLeft, bottomRight] = [
    projection.invert({ x: 0, y: 0 }),
    projection.invert({ x: frame.width, y: frame.height }),
  ];
  const inView = x > topLeft.x && x < bottomRight.x && y > topLeft.y && y < bottomRight.y;
  const at = inView ? { x, y } : { x: (topLeft.x + bottomRight.x) / 2, y: (topLeft.y + bottomRight.y) / 2 };
  const step = (2.2 * projection.radius) / projection.transform.k;
  const taken = () => geometry.x.some((nodeX, i) => Math.hypot(nodeX - at.x, (geometry.y[i] ?? 0) - at.y) < step / 2);
  while (taken()) [at.x, at.y] = [at.x + step, at.y + step];
  return { x: at.x - x, y: at.y - y };
}
