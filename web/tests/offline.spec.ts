import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, type Page, test } from "@playwright/test";
import { App } from "./page";
import { triangle } from "./site";

const MARKUP = '</script><!--<script>$& <img src=x onerror="document.title=1">';
const network = { ...triangle, name: "Exam", nodes: [{ id: "A", label: MARKUP }, { id: "B" }, { id: "C" }] };

async function savePage(app: App, path: string): Promise<string> {
  await app.button("Save").click();
  const { name, content } = await app.download(app.button(/^Save as offline page/));
  expect(name).toBe("exam.html");
  expect(content.length).toBeLessThanOrEqual(5_500_000);
  writeFileSync(path, content);
  return pathToFileURL(path).href;
}

/** Collects each request but for the page and its blobs, and each errorMessage, which a blocked request is too. */
function watch(page: Page): string[] {
  const seen: string[] = [];
  page.on("request", (request) => {
    if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) seen.push(request.url());
  });
  page.on("console", (message) => message.type() === "error" && seen.push(message.text()));
  page.on("pageerror", (error) => seen.push(error.message));
  return seen;
}

test("the offline file reads, samples, charts and saves from file://, and makes no request", async ({ page }) => {
  const seen = watch(page);
  const app = await App.visit(page, pathToFileURL(resolve("dist/netrel-offline.html")).href);
  expect((await app.settled())?.kind).toBe("exact");
  await app.openFile("triangle.json", JSON.stringify(triangle));
  await app.expectAnswer("0.019");
  await app.chooseMethod("crude");
  await expect(page.locator("netrel-chart").getByRole("img").first()).toBeVisible();
  expect(page.workers().length).toBeGreaterThan(1);
  await app.button("Save").click();
  expect((await app.download(app.button(/^PNG /))).content.subarray(1, 4).toString()).toBe("PNG");
  expect(seen).toEqual([]);
  const notices = await page.locator("#netrel-licenses").textContent();
  for (const name of ["The Go Authors", "go-json", "Cephes", "lit-html", "@observablehq/plot"]) {
    expect(notices).toContain(name);
  }
});

test("a saved page opens with its network and settings, and saves pages in turn", async ({ page, browser }, info) => {
  const hosted = await App.visit(page);
  await hosted.openFile("exam.json", JSON.stringify(network));
  await hosted.expectAnswer("0.019");
  await hosted.chooseMethod("mincut");
  const first = await savePage(hosted, info.outputPath("first.html"));

  // Another person's browser, which has nothing in its storage.
  const open = async (url: string, q: number): Promise<App> => {
    const page = await browser.newPage();
    const seen = watch(page);
    const app = await App.visit(page, url);
    expect(await app.settled()).toMatchObject({ method: "mincut" });
    expect(await app.network()).toMatchObject({ q, nodes: [{ label: MARKUP }, {}, {}] });
    await expect(page).toHaveTitle(/netrel/);
    expect(seen).toEqual([]);
    return app;
  };
  const offline = await open(first, 0.1);
  await offline.setQ("0.2");
  await offline.expectAnswer(/0\.07[12]/);
  const second = await savePage(offline, info.outputPath("second.html"));
  await offline.page.close();
  await (await open(second, 0.2)).page.close();
});

test("a state of version 1 opens, and one of another version is refused", async ({ page }, info) => {
  const frozen = String.raw`{"version":1,"attributes":{"method":"exact","network":"{\"format\":\"netrel\",\"version\":1,\"q\":0.25,\"nodes\":[{\"id\":\"A\"},{\"id\":\"B\"}],\"links\":[{\"from\":\"A\",\"to\":\"B\"}],\"terminals\":[\"A\",\"B\"]}"}}`;
  const pageWith = (state: string, name: string): string => {
    const blank = readFileSync("dist/netrel-offline.html", "utf8");
    writeFileSync(info.outputPath(name), blank.replace('id="netrel-state">', `$&${state}`));
    return pathToFileURL(info.outputPath(name)).href;
  };
  const app = await App.visit(page, pageWith(frozen, "1.html"));
  expect(await app.settled()).toMatchObject({ method: "exact", unreliability: 0.25 });
  await page.goto(pageWith('{"version":2}', "2.html"));
  await expect(page.getByText(/saved as version 2/)).toBeVisible();
});
