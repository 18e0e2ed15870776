import { pathToFileURL } from "node:url";
import { expect, type Page, test } from "@playwright/test";
import { App } from "./page";

const cities = [
  ["Paris", 48.86, 2.35],
  ["Lyon", 45.76, 4.84],
  ["Zürich", 47.38, 8.54],
  ["Milan", 45.46, 9.19],
  ["Bergamo", 45.7, 9.67],
  ["Rome", 41.9, 12.5],
  ["Vienna", 48.21, 16.37],
  ["Prague", 50.08, 14.44],
  ["Berlin", 52.52, 13.4],
  ["Frankfurt", 52.35, 14.55],
  ["Hamburg", 53.55, 9.99],
  ["Frankfurt", 50.11, 8.68],
  ["Amsterdam", 52.37, 4.9],
  ["London", 51.51, -0.13],
  ["Lisbon", 38.72, -9.14],
] as const;

/** A ring through the cities, with Monza hanging from Milan by one short link. */
const ring = `graph { q=0.01
  ${cities.map(([label, lat, lon], i) => `${i} [label="${label}", lat=${lat}, lon=${lon}]`).join("\n")}
  ${cities.map((_, i) => `${i} -- ${(i + 1) % cities.length}`).join("\n")}
  Monza [lat=45.58, lon=9.27]; 3 -- Monza [length=15] }`;

async function openRing(page: Page): Promise<App> {
  const app = await App.visit(page);
  await app.openFile("ring.dot", ring);
  await expect(app.message).toContainText("16 nodes");
  return app;
}

/** The opacity of the network's canvas at a place, which is found from where Paris and Rome are drawn. */
async function inkAt(app: App, lat: number, lon: number, [paris, rome] = ["0", "5"]): Promise<number> {
  const [a, b] = [await app.at(paris), await app.at(rome)];
  const at = { x: a.x + ((b.x - a.x) * (lon - 2.35)) / 10.15, y: a.y + ((b.y - a.y) * (lat - 48.86)) / -6.96 };
  return app.page.locator("canvas.network").evaluate((canvas, { x, y }) => {
    const { left, top } = canvas.getBoundingClientRect();
    return canvas.getContext("2d").getImageData(x - left, y - top, 1, 1).data[3];
  }, at);
}

/** Records the text that each canvas shows, since it was last cleared. */
async function recordText(page: Page) {
  await page.addInitScript(() => {
    const { fillText, clearRect } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.clearRect = function (...area) {
      this.canvas.written = [];
      clearRect.apply(this, area);
    };
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      const { left, top } = this.canvas.getBoundingClientRect();
      this.canvas.written?.push({ text, x: left + x, y: top + y - 4, width: this.measureText(text).width });
      fillText.call(this, text, x, y);
    };
  });
  return (canvas: string) => page.locator(`canvas.${canvas}`).evaluate((element) => element.written ?? []);
}

test("the map is fetched only for a geographic network, and lies under its cities", async ({ page }) => {
  const sizes: number[] = [];
  await page.route("**/netrel-map-*", async (route) => {
    const response = await route.fetch();
    sizes.push((await response.body()).length);
    await route.fulfill({ response });
  });
  const app = await App.withBridge(page);
  expect(sizes).toEqual([]);
  await app.openFile("ring.dot", ring);
  await expect(app.message).toContainText("16 nodes");
  // Aragon is land, and the Gulf of Lion is sea.
  await expect.poll(() => inkAt(app, 41, -1)).toBeGreaterThan(0);
  expect(await inkAt(app, 42, 5)).toBe(0);
  expect(sizes).toHaveLength(1);
  expect(sizes[0]).toBeLessThan(150_000);

  await expect(app.button("Put the nodes on the map")).toBeHidden();
  await app.button("Automatic layout").click();
  await app.button("Put the nodes on the map").click();
  await expect(app.button("Put the nodes on the map")).toBeHidden();
  await expect.poll(() => inkAt(app, 41, -1)).toBeGreaterThan(0);
});

test("the offline file has the map and its licence", async ({ page }) => {
  const app = await App.visit(page, pathToFileURL("dist/netrel-offline.html").href);
  await app.openExample("European backbone");
  await expect.poll(() => inkAt(app, 39, -3, ["Paris", "Rome"])).toBeGreaterThan(0);
  expect(await page.locator("#netrel-licenses").textContent()).toContain("world-atlas");
});

test("a name is nearest to its own node, and any name shows under the pointer", async ({ page }) => {
  const written = await recordText(page);
  const app = await openRing(page);
  const texts = async (canvas: string) => (await written(canvas)).map(({ text }) => text);
  await expect
    .poll(() => texts("network"))
    .toEqual(expect.arrayContaining(["Lisbon", "Frankfurt (9)", "Frankfurt (11)"]));
  const { nodes } = await app.network();
  const places = await Promise.all(nodes.map(({ id }) => app.at(id)));
  for (const { text, x, y, width } of await written("network")) {
    const gaps = places.map((at) =>
      Math.hypot(Math.max(0, Math.abs(at.x - x) - width / 2), Math.max(0, Math.abs(at.y - y) - 5)),
    );
    const nearest = nodes[gaps.indexOf(Math.min(...gaps))];
    expect(text).toContain(nearest?.label ?? nearest?.id);
  }
  expect(await texts("network")).not.toContain("Monza");
  const { x, y } = await app.at("Monza");
  await page.mouse.move(x, y);
  await expect.poll(() => texts("front")).toEqual(["Monza"]);
});

test("terminals are picked by name and cleared at once, and a click adds no node", async ({ page }) => {
  const app = await openRing(page);
  await app.click([0.9, 0.8]);
  expect((await app.network()).nodes).toHaveLength(16);
  const search = page.getByRole("searchbox", { name: "Find a node" });
  await search.fill("zurich");
  await app.press("Enter");
  await search.fill("frank");
  await page.getByRole("checkbox", { name: "Frankfurt (11) is a terminal" }).check();
  await expect(app.headline).toContainText("Zürich and Frankfurt (11)");
  await app.settled();
  await app.expectAccessible();
  await app.button("Clear 2 terminals").click();
  expect((await app.network()).terminals).toEqual([]);

  await app.button("New").click();
  await app.click([0.5, 0.5]);
  expect((await app.network()).nodes).toHaveLength(1);
});

test("the view zooms to a failure", async ({ page }) => {
  const app = await App.visit(page);
  await app.openFile("ring.dot", ring.replace("Monza [", "3 [terminal=1]; Monza [terminal=2, "));
  await expect(app.headline).toContainText("Milan and Monza");
  await app.settled();
  await app.tab("Samples");
  await app.panel
    .getByRole("button", { name: /Milan–Monza/ })
    .first()
    .click();
  const span = async () => Math.abs((await app.at("3")).y - (await app.at("Monza")).y);
  const before = await span();
  await app.button("Zoom to it").click();
  expect(await span()).toBeGreaterThan(1.5 * before);
});

test("lengths and positions are shown and edited", async ({ page }) => {
  const app = await App.visit(page);
  await app.openExample("European backbone");
  await app.click({ link: String((await app.links()).indexOf("Sofia-Athens") + 1) });
  await expect(app.field("Length (km)")).toHaveValue("660");
  await app.fill("Length (km)", "1,200");
  await expect(app.message).toContainText("is not a length");
  await app.fill("Length (km)", "1200 km");
  await app.tab("Table");
  await expect(app.panel.getByRole("textbox", { name: /^Length \(km\) of link/ }).last()).toHaveValue("1200");

  await app.click("Paris");
  await expect(app.field("Latitude, longitude")).toHaveValue("48.86, 2.35");
  await app.fill("Latitude, longitude", "41.9, 12.5");
  const [paris, rome] = [await app.at("Paris"), await app.at("Rome")];
  expect(Math.hypot(paris.x - rome.x, paris.y - rome.y)).toBeLessThan(2);
});

test("a file's directions can be kept", async ({ page }) => {
  const app = await App.visit(page);
  await app.openFile("arcs.dot", "digraph { a -> b -> a }");
  await app.button("Choose directions").click();
  await app.dialog.getByRole("checkbox").check();
  await expect(app.dialog).toContainText("2 links");
  await app.dialog.getByRole("button", { name: "Open" }).click();
  await expect.poll(async () => (await app.network()).links.map(({ directed }) => directed)).toEqual([true, true]);
});

test("a workbook with two sheets of links asks which to read", async ({ page }) => {
  const app = await App.visit(page);
  await app.dropFile(new URL("lines-and-transformers.xlsx", import.meta.url).pathname);
  for (const name of ["Lines", "Transformers"]) await app.dialog.getByRole("checkbox", { name }).check();
  await app.dialog.getByRole("button", { name: "Open" }).click();
  await expect.poll(() => app.links()).toEqual(["a-b", "b-c", "c-d"]);
});
