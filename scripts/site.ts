import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "esbuild";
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

/** Leaves the chart library out of a bundle, to be imported from this URL. */
function chartsFrom(url: string): Plugin {
  return {
    name: "charts",
    setup: ({ onResolve }) => onResolve({ filter: /^\.\/library$/ }, () => ({ path: `./${url}`, external: true })),
  };
}

/** Has index.html start on the wasm at once and register a service worker for exactly these files. */
async function makeInstallable(wasm: string, charts: string): Promise<void> {
  write("install.js", (await bundle("web/offline/install.ts")).text);
  const version = fingerprint(...["index.html", "install.js", ...KEPT].map(read));
  const install = `install.js?v=${version}`;
  const head = [
    `<link rel="preload" href="${wasm}" as="fetch" crossorigin>`,
    `<script type="module" src="${install}"></script>`,
  ];
  write("index.html", append(String(read("index.html")), "head", head.join("\n")));
  const files = [install, wasm, charts, ...KEPT].map((url) => ({ url, integrity: integrity(read(url)) }));
  const worker = await bundle("web/service/worker.ts", { SITE: { version, files } }, { format: "iife" });
  write("service-worker.js", worker.text);
}

/** Builds all of dist/ around the wasm that is there. */
export async function buildSite(): Promise<void> {
  cpSync("static", "dist", { recursive: true });
  const banner = { js: "/*! netrel, MIT licence. Third-party notices are in licenses.txt. */" };
  const charts = await bundle("web/panels/charts/library.ts", {}, { banner });
  // The library may be fetched long after netrel.js, when only its name can tell that the host has moved on.
  const chartsName = `netrel-charts-${fingerprint(Buffer.from(charts.text))}.js`;
  for (const name of readdirSync("dist")) if (name.startsWith("netrel-charts")) rmSync(`dist/${name}`);
  write(chartsName, charts.text);

  const query = `?v=${fingerprint(read("netrel.wasm"))}`;
  const constants = {
    WORKER_SOURCE: await workerSource(),
    MANUAL: manual(),
    WASM_BUILD: { id: go("tool", "buildid", WASM), query },
  };
  const plugins = [chartsFrom(chartsName)];
  const module = await bundle("web/netrel.ts", constants, { banner, plugins });
  write("netrel.js", module.text);
  for (const name of ["netrel.js", chartsName]) write(`${name}.gz`, gzipSync(read(name)));

  const { text: script, sources } = await bundle("web/offline/main.ts", constants);
  const notices = licenses([...charts.sources, ...module.sources, ...sources]);
  write("licenses.txt", notices);
  write("netrel-offline.html", await offlineFile({ script, gzippedWasm: read("netrel.wasm.gz"), licenses: notices }));
  await makeInstallable(`netrel.wasm${query}`, chartsName);
}
