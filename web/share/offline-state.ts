/** The user's network and settings inside an offline file: JSON in a script element that never runs. */

/** Attributes for the page's `<netrel-app>`, which checks them like any others. */
export type Attributes = Readonly<Record<string, string>>;

const VERSION = 1;

export const STATE_ID = "netrel-state";
export const STATE_TAG = `<script type="application/json" id="${STATE_ID}">`;

/** The page with this state in place of the one it had. No "<" is left in it that could end its element. */
export function withState(page: string, attributes: Attributes): string {
  const tag = page.indexOf(STATE_TAG);
  if (tag < 0) throw new Error("the server's netrel-offline.html is not netrel's");
  const start = tag + STATE_TAG.length;
  const json = JSON.stringify({ version: VERSION, attributes }).replaceAll("<", "\\u003c");
  return page.slice(0, start) + json + page.slice(page.indexOf("</script>", start));
}

/** The file that the build makes has no state. */
export function parseState(json: string): Attributes {
  if (!json) return {};
  const { version, attributes } = JSON.parse(json);
  if (version !== VERSION) throw new Error(`it is saved as version ${version}, and this page reads version ${VERSION}`);
  return attributes;
}
