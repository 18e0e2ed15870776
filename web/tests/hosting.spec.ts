import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { App } from "./page";
import { type Hosting, probe, test } from "./site";

const CORS = { "access-control-allow-origin": "*" };
const LEAST = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; worker-src blob:";
const policy = (text: string): Hosting => ({ headers: { "content-security-policy": text } });

/** The same engine under another build id. */
function anotherWasm(): Buffer {
  const wasm = readFileSync("dist/netrel.wasm");
  wasm.write("another", wasm.indexOf('Go build ID: "') + 20);
  return wasm;
}

test("under a sub-path, the first answer takes one wasm download and at most 3.5 MB", async ({ page, host }) => {
  const site = await host({ path: "/course/tools/" });
  const app = await App.visit(page, site.url);
  expect((await app.settled())?.kind).toBe("exact");
  expect(site.requests.filter((name) => name === "netrel.wasm")).toHaveLength(1);
  const bytes = site.requests.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`)).length, 0);
  expect(bytes).toBeLessThanOrEqual(3_500_000);
});

const settings: [string, Hosting, string | RegExp][] = [
  ["under the least policy, the engine runs", policy(LEAST), "0.019"],
  [
    "without 'wasm-unsafe-eval', it says so",
    policy(LEAST.replace(" 'wasm-unsafe-eval'", "")),
    /needs 'wasm-unsafe-eval'/,
  ],
  ["without worker-src, it says so", policy(LEAST.replace("; worker-src blob:", "")), /needs blob: in worker-src/],
  ["without connect-src, it says so", policy(LEAST.replace("; connect-src 'self'", "")), /connect-src/],
  ["a missing wasm is named", { files: { "netrel.wasm": null } }, /^unavailable: .*netrel\.wasm gave HTTP status 404/],
  ["a login page in place of the wasm is refused", { files: { "netrel.wasm": "<p>Log in" } }, /is not WebAssembly/],
  ["a wasm of another version is refused", { files: { "netrel.wasm": anotherWasm() } }, /different versions/],
];

for (const [name, hosting, outcome] of settings) {
  test(name, async ({ page, host }) => {
    const site = await host({ ...hosting, files: { ...probe("./netrel.js"), ...hosting.files } });
    await page.goto(`${site.url}probe.html`);
    await expect(page.locator("output")).toHaveText(outcome);
  });
}

for (const [feature, outcome] of [
  ["Worker", /Web Workers turned off/],
  ["WebAssembly", /WebAssembly is turned off/],
] as const) {
  test(`without ${feature}, the app says so`, async ({ page }) => {
    await page.addInitScript((name) => Reflect.deleteProperty(window, name), feature);
    await page.goto("./");
    await expect(page.getByText(outcome).first()).toBeVisible();
  });
}

test("a worker that never starts is given up on", async ({ page, host }) => {
  const site = await host({ files: probe("./netrel.js") });
  await page.clock.install();
  await page.addInitScript(() => {
    Worker.prototype.postMessage = () => {};
  });
  await page.goto(`${site.url}probe.html`);
  await expect(async () => {
    await page.clock.fastForward(30_000);
    expect(await page.locator("output").textContent()).toContain("a worker did not start");
  }).toPass();
});

test("the engine runs from another origin, and with the wrong MIME type", async ({ page, host }) => {
  const library = await host({ headers: CORS, types: { ".wasm": "application/octet-stream" } });
  const course = await host({ folder: "static", files: probe(`${library.url}netrel.js`) });
  await page.goto(`${course.url}probe.html`);
  await expect(page.locator("output")).toHaveText("0.019");
});

const sandbox = (url: string) => ({ "index.html": `<iframe sandbox="allow-scripts" src="${url}"></iframe>` });

test("the engine runs in a sandboxed frame", async ({ page, host }) => {
  const library = await host({ headers: CORS, files: probe("./netrel.js") });
  await page.goto((await host({ files: sandbox(`${library.url}probe.html`) })).url);
  await expect(page.frameLocator("iframe").locator("output")).toHaveText("0.019");
});

test("a sandboxed frame whose host sends no CORS header says what it needs", async ({ page, host }) => {
  await page.goto((await host({ files: sandbox((await host()).url) })).url);
  await expect(page.frameLocator("iframe").getByText("Access-Control-Allow-Origin")).toBeVisible();
});

test("a stale wasm in the HTTP cache is fetched again", async ({ page, host }) => {
  const headers = { "cache-control": "max-age=3600" };
  const site = await host({ headers, files: { ...probe("./netrel.js"), "netrel.wasm": anotherWasm() } });
  await page.goto(`${site.url}probe.html`);
  await expect(page.locator("output")).toContainText("different versions");
  site.files = probe("./netrel.js");
  await page.goto(`${site.url}probe.html`);
  await expect(page.locator("output")).toHaveText("0.019");
});

test("a browser that is too old is told so", async ({ page }) => {
  await page.addInitScript(() => delete HTMLElement.prototype.showPopover);
  await page.goto("./");
  await expect(page.locator("netrel-app")).toContainText("too old for netrel");
});
