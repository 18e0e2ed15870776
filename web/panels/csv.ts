import { html, type TemplateResult } from "lit";
import type { Engine } from "../engine/protocol";
import { download } from "../store/download";

/** Rows under a header row. Numbers keep every digit. */
export type Table = readonly (readonly (string | number | boolean | null | undefined)[])[];

export const fileName = (title: string, extension: string): string =>
  `netrel-${title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}.${extension}`;

export function csvButton(engine: Engine, title: string, table: () => Table): TemplateResult {
  const save = async () => {
    const text = await engine.call(
      "csv",
      table().map((row) => row.map((cell) => String(cell ?? ""))),
    );
    download(fileName(title, "csv"), new Blob([text], { type: "text/csv" }));
  };
  return html`<button class="quiet small" aria-label="Save “${title}” as CSV" @click=${save}>CSV</button>`;
}
