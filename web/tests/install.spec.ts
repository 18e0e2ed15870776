import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { App } from "./page";
import { test } from "./site";

test.use({ serviceWorkers: "allow" });

const built = (name: string): string => readFileSync(`dist/${name}`, "utf8");
const hash = (text: string): string => createHash("sha256").update(text).digest("base64");
const version = built("index.html").match(/install\.js\?v=(\w+)/)?.[1] ?? "";

/** The files that differ in a later version, whose script marks the page. */
function nextVersion(): Record<string, string> {
  const script = `${built("netrel.js")};document.documentElement.dataset.next = "";`;
  const worker = built("service-worker.js").replace(hash(built("netrel.js")), hash(script));
  return {
    "index.html": built("index.html").replace(version, "next"),
    "service-worker.js": worker.replaceAll(version, "next"),
    "netrel.js": script,
  };
}

const controlled = (page: Page) => page.waitForFunction(() => navigator.serviceWorker.controller);
const cacheNames = (page: Page) => page.evaluate(() => caches.keys());

test("after one visit the page can be installed, and works with its server gone", async ({ page, host }) => {
  const site = await host({ path: "/tools/" });
  await App.visit(page, site.url);
  await controlled(page);
  const session = await page.context().newCDPSession(page);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);

  site.close();
  const app = await App.visit(page, `${site.url}index.html?from=home`);
  await app.chooseMethod("mincut");
  await expect(page.locator("netrel-chart").getByRole("img").first()).toBeVisible();
  await app.button("Save").click();
  const { content } = await app.download(app.button(/^Save as offline page/));
  expect(content.includes('"method":"mincut"')).toBe(true);
  await app.button("Help").click();
  await expect(app.dialog).toContainText("Guide to the page");
});

test("a new version shows at the next visit and replaces the old one, whole or not at all", async ({ page, host }) => {
  const site = await host({ headers: { "cache-control": "max-age=3600" } });
  await App.visit(page, site.url);
  await controlled(page);

  // The host has the new page and worker, but still the old script.
  site.files = { ...nextVersion(), "netrel.js": built("netrel.js") };
  const fate = await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing;
    await new Promise((resolve) => worker?.addEventListener("statechange", resolve));
    return worker?.state;
  });
  expect(fate).toBe("redundant");

  site.files = nextVersion();
  await App.visit(page, site.url);
  await expect(page.locator("html[data-next]")).toBeAttached();
  await expect.poll(() => cacheNames(page)).toEqual([expect.stringMatching(/ next$/)]);
  site.close();
  await App.visit(page, site.url);
  await expect(page.locator("html[data-next]")).toBeAttached();
});

test("a newer page gets no older file from a worker that has restarted", async ({ page, host }) => {
  const site = await host();
  await App.visit(page, site.url);
  await controlled(page);
  // The new worker has yet to reach the host, so the old one stays.
  site.files = { "index.html": nextVersion()["index.html"], "netrel-offline.html": "the newer file" };
  await App.visit(page, site.url);
  const session = await page.context().newCDPSession(page);
  await session.send("ServiceWorker.enable");
  await session.send("ServiceWorker.stopAllWorkers");
  const start = await page.evaluate(async () => (await (await fetch("netrel-offline.html")).text()).slice(0, 20));
  expect(start).toBe("the newer file");
});

test("neither a frame nor an element registers a service worker", async ({ page, host }) => {
  const body = '<netrel-app standalone></netrel-app><script type="module" src="netrel.js"></script>';
  const site = await host({ files: { "element.html": body, "frame.html": '<iframe src="./"></iframe>' } });
  await App.visit(page, `${site.url}element.html`);
  await page.goto(`${site.url}frame.html`);
  await expect(page.frameLocator("iframe").locator('.answer[data-status="done"]')).toBeAttached();
  expect(await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(0);
  expect(site.requests).not.toContain("service-worker.js");
});
