import { html, nothing, type TemplateResult } from "lit";
import { changeLinks, type Drawing } from "../../document/edits";
import { hasLengths, hasPositions, lengthText, locate, positionText, readLength } from "../../document/geography";
import { sole } from "../../document/selection";
import type { Store } from "../../store/store";
import type { Editor } from "../editor";

interface Field {
  readonly caption: string;
  readonly value: string;
  readonly placeholder: string;
  /** Throws an `Error` that says why, if the text will not do. */
  change(now: Drawing, text: string): Drawing;
}

function textField(store: Store, { caption, value, placeholder, change }: Field): TemplateResult {
  const commit = ({ target }: { target: HTMLInputElement }) => {
    const text = target.value;
    store
      .edit((now) => change(now, text))
      .catch((error) => {
        target.value = value;
        store.report(`${caption} is unchanged.`, error);
      });
  };
  return html`<label><span>${caption}</span>
    <input type="text" size="11" autocomplete="off" .value=${value} placeholder=${placeholder} ?readonly=${store.readOnly} @change=${commit}>
  </label>`;
}

/** A node's position and the links' length, in a network that has any. */
export function geographySection({ store }: Editor): TemplateResult | typeof nothing {
  const { network, selection } = store;
  const single = sole(selection);
  const node = single?.part === "nodes" && network.nodes.find(({ id }) => id === single.id);
  if (node && hasPositions(network)) {
    return textField(store, {
      caption: "Latitude, longitude",
      value: positionText(node),
      placeholder: "unknown",
      change: (now, text) => locate(now, node.id, text),
    });
  }
  if (selection.links.size === 0 || !hasLengths(network)) return nothing;
  const lengths = network.links.filter(({ id }) => selection.links.has(id)).map(({ length }) => length);
  const mixed = lengths.some((length) => length !== lengths[0]);
  return textField(store, {
    caption: "Length (km)",
    value: mixed ? "" : lengthText(lengths[0]),
    placeholder: mixed ? "mixed" : hasPositions(network) ? "great circle" : "unknown",
    change: (now, text) => changeLinks(now, selection.links, { length: readLength(text) }),
  });
}
