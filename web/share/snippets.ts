/** The HTML that puts a setup on someone's page. */

import type { Setup } from "./setup";

type Attributes = Readonly<Record<string, string>>;

const entities: Attributes = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "'": "&#39;" };

/** A value with double quotes goes between single ones, which keeps JSON readable. */
function attribute([name, value]: [string, string]): string {
  const quote = value.includes('"') ? "'" : '"';
  return value ? `${name}=${quote}${value.replace(/[&<>']/g, (c) => entities[c] ?? c)}${quote}` : name;
}

function markup(tag: string, attributes: Attributes): string {
  return `<${[tag, ...Object.entries(attributes).map(attribute)].join(" ")}></${tag}>`;
}

function elementMarkup(setup: Setup & { standalone?: "" }): string {
  return markup("netrel-app", setup);
}

/** `page` is the address of index.html, beside which netrel.js lies. */
export function scriptSnippet(page: URL, setup: Setup): string {
  return `${markup("script", { type: "module", src: new URL("netrel.js", page).href })}\n${elementMarkup(setup)}`;
}

export function iframeSnippet(link: string, title: string): string {
  return markup("iframe", {
    title,
    width: "100%",
    height: "640",
    style: "border: 0",
    loading: "lazy",
    allowfullscreen: "",
    src: link,
  });
}
