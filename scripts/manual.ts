import { readFileSync } from "node:fs";
import { Marked } from "marked";

/** The pages of docs/ that Help shows. The first opens first. */
const PAGES = ["guide", "studies", "trust", "methods", "formats", "embedding"];

const slug = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .replaceAll(" ", "-");

/** Each page as HTML, without its pictures. A link to another becomes a button, and one to any other file plain text. */
export function manual(): Record<string, string> {
  const marked = new Marked({
    renderer: {
      image: () => "",
      heading({ tokens, text, depth }): string {
        return `<h${depth + 2} id="${slug(text)}" tabindex="-1">${this.parser.parseInline(tokens)}</h${depth + 2}>`;
      },
      link({ href, tokens }): string {
        const text = this.parser.parseInline(tokens);
        if (href.startsWith("https:")) return `<a href="${href}" target="_blank" rel="noreferrer">${text}</a>`;
        const [page = "", section = ""] = href.replace(".md", "").split("#");
        if (page && !PAGES.includes(page)) return text;
        return `<button class="link" data-page="${page}" data-section="${section}">${text}</button>`;
      },
    },
  });
  // What scrolls sideways must be within reach of the keyboard.
  const render = (page: string): string =>
    marked
      .parse(readFileSync(`docs/${page}.md`, "utf8"), { async: false })
      .replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return Object.fromEntries(PAGES.map((page) => [page, render(page)]));
}
