import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "esbuild";
import { ATLAS_SOURCE, buildAtlas } from "./atlas";
import { bundle, workerSource } from "./bundle";
import { licenses } from "./licenses";
import { manual } from "./manual";
import { append, integrity, offlineFile } from "./offline";
import { go, WASM } from "./wasm";

/** What the service worker keeps, besides index.html and the files whose URLs carry a version. */
const KEPT = [
  ...["netrel.js", "index.css", "netrel-offline.html", "licenses.txt"],
  ...["manifest.webmanifest", "icon.svg", "icon-192.png", "icon-512.png"],
];

const read = (url: string): Buffer => readFileSync(`dist/${url.split("?")[0]}`);
const write = (name: string, content: string | Buffer): void => writeFileSync(`dist/${name}`, content);

function fingerprint(...contents: Buffer[]): string {
  return createHash("sha256").update(Buffer.concat(contents)).digest("hex").slice(0, 16);
}

/** Writes a module that is fetched long after netrel.js, when only its name can tell that the host has moved on. */
function writeLazy(stem: string, text: string): string {
  const url = `${stem}-${fingerprint(Buffer.from(text))}.js`;
  for (const name of readdirSync("dist")) if (name.startsWith(stem)) rmSync(`dist/${name}`);
  write(url, text);
  write(`${url}.gz`, gzipSync(text));
  return url;
}

/** Leaves a module out of a bundle, to be imported from this URL. */
function importedFrom(filter: RegExp, url: string): Plugin {
  return {
    name: url,
    setup: ({ onResolve }) => onResolve({ filter }, () => ({ path: `./${url}`, external: true })),
  };
}

/** Has index.html start on the wasm at once and register a service worker for exactly these files. */
async function makeInstallable(wasm: string, lazy: readonly string[]): Promise<void> {
  write("install.js", (await bundle("web/offline/install.ts")).text);
  const version = fingerprint(...["index.html", "install.js", ...KEPT].map(read));
  const install = `install.js?v=${version}`;
  const head = [
    `<link rel="preload" href="${wasm}" as="fetch" crossorigin>`,
    `<script type="module" src="${install}"></script>`,
  ];
  write("index.html", append(String(read("index.html")), "head", head.join("\n")));
  const files = [install, wasm, ...lazy, ...KEPT].map((url) => ({ url, integrity: integrity(read(url)) }));
  const worker = await bundle("web/service/worker.ts", { SITE: { version, files } }, { format: "iife" });
  write("service-worker.js", worker.text);
}

/** Builds all of dist/ around the wasm that is there. */
export async function buildSite(): Promise<void> {
  cpSync("static", "dist", { recursive: true });
  const banner = { js: "/*! netrel, MIT licence. Third-party notices are in licenses.txt. */" };
  const charts = await bundle("web/panels/charts/library.ts", {}, { banner });
  const chartsName = writeLazy("netrel-charts", charts.text);
  const atlas = { ATLAS: buildAtlas() };
  const mapName = writeLazy("netrel-map", (await bundle("web/canvas/map/outlines.ts", atlas, { banner })).text);
  const pages = { MANUAL: manual() };
  const manualName = writeLazy("netrel-manual", (await bundle("web/app/dialogs/manual.ts", pages, { banner })).text);

  const query = `?v=${fingerprint(read("netrel.wasm"))}`;
  const constants = {
    WORKER_SOURCE: await workerSource(),
    WASM_BUILD: { id: go("tool", "buildid", WASM), query },
  };
  const plugins = [
    importedFrom(/^\.\/library$/, chartsName),
    importedFrom(/^\.\/outlines$/, mapName),
    importedFrom(/^\.\/manual$/, manualName),
  ];
  const module = await bundle("web/netrel.ts", constants, { banner, plugins });
  write("netrel.js", module.text);
  write("netrel.js.gz", gzipSync(module.text));

  const { text: script, sources } = await bundle("web/offline/main.ts", { ...constants, ...atlas, ...pages });
  const notices = licenses([...charts.sources, ...module.sources, ...sources, ATLAS_SOURCE]);
  write("licenses.txt", notices);
  write("netrel-offline.html", await offlineFile({ script, gzippedWasm: read("netrel.wasm.gz"), licenses: notices }));
  await makeInstallable(`netrel.wasm${query}`, [chartsName, mapName, manualName]);
}
