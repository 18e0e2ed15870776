import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { STATE_TAG } from "../web/share/offline-state";
import { bundle } from "./bundle";

/** A hash as a Content-Security-Policy and a request's `integrity` take it. */
export function integrity(content: string | Buffer): string {
  return `sha256-${createHash("sha256").update(content).digest("base64")}`;
}

/** The page with `text` at the end of its head or body. */
export function append(page: string, part: "head" | "body", text: string): string {
  const end = page.lastIndexOf(`</${part}>`);
  return `${page.slice(0, end)}${text}\n${page.slice(end)}`;
}

interface Parts {
  readonly script: string;
  readonly gzippedWasm: Buffer;
  readonly licenses: string;
}

/** static/index.html with everything inside it, and a policy that forbids any request. */
export async function offlineFile({ script, gzippedWasm, licenses }: Parts): Promise<string> {
  const { text: loader } = await bundle("web/offline/loader.ts");
  const policy = [
    "default-src 'none'",
    `script-src '${integrity(loader)}' '${integrity(script)}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src blob: data:",
  ];
  const head = [
    `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
    `<link rel="icon" href="data:image/svg+xml;base64,${readFileSync("static/icon.svg", "base64")}">`,
    `<style>${readFileSync("static/index.css", "utf8")}</style>`,
  ];
  const inert = (id: string, text: string): string => `<script type="text/plain" id="${id}">${text}</script>`;
  const body = [
    `${STATE_TAG}</script>`,
    inert("netrel-licenses", `\n${licenses.replace(/<(?=\/?script|!--)/gi, "< ")}`),
    inert("netrel-script", gzipSync(script).toString("base64")),
    inert("netrel-wasm", gzippedWasm.toString("base64")),
    `<script type="module">${loader}</script>`,
  ];
  const bare = readFileSync("static/index.html", "utf8").replace(/^ *(<link .*>|<script .*<\/script>)\n/gm, "");
  return append(append(bare, "head", head.join("\n")), "body", body.join("\n"));
}
