import { expect } from "@playwright/test";
import { App } from "./page";
import { test } from "./warm";

test("the bridge, drawn with the mouse, reads 0.02152 at q = 0.1", async ({ app }) => {
  await app.button("New").click();
  await app.click([0.2, 0.5]);
  await app.click([0.5, 0.25]);
  await app.click([0.5, 0.7]);
  for (const [from, to] of ["AB", "AC", "BC"]) await app.drag(from, to);
  await app.drag("B", [0.8, 0.5]);
  await app.drag("C", "D");
  expect(await app.links()).toEqual(["A-B", "A-C", "B-C", "B-D", "C-D"]);
  await app.expectAnswer("none is marked");

  await app.button("Terminals").click();
  await app.click("A");
  await app.click("D");
  await app.setQ("0.1");
  await app.expectAnswer("0.02152");
});

test("a drag is one undo step, and Escape takes it back", async ({ bridge: app }) => {
  const original = await app.network();
  await app.button("Draw").click();
  await app.drag("A", "D", () => app.press("Escape"));
  await app.button("Move").click();
  await app.drag("B", [0.2, 0.2], () => app.press("Escape"));
  expect(await app.network()).toEqual(original);
  await expect(app.button("Redo")).toBeDisabled();

  await app.drag("B", [0.2, 0.2]);
  expect((await app.at("B")).x).toBeCloseTo((await app.at([0.2, 0.2])).x, 0);
  const moved = await app.network();
  await app.press("Control+z");
  expect(await app.network()).toEqual(original);
  await app.press("Control+Shift+z");
  expect(await app.network()).toEqual(moved);
});

test("parallel links lie apart, and each is picked by itself", async ({ bridge: app }) => {
  await app.button("Draw").click();
  await app.drag("C", "B");
  const [first, second] = [await app.at({ link: "3" }), await app.at({ link: "6" })];
  expect(Math.abs(first.x - second.x)).toBeGreaterThan(20);
  await app.click({ link: "3" });
  await app.press("Delete");
  expect((await app.network()).links.map(({ id }) => id)).toEqual(["1", "2", "4", "5", "6"]);
  await app.expectAnswer("0.02152");
});

test("a box selects for bulk edits, copy, cut and paste", async ({ bridge: app }) => {
  await app.page.keyboard.down("Shift");
  await app.drag([0.02, 0.12], [0.58, 0.87]);
  await app.page.keyboard.up("Shift");
  await expect(app.inspector).toContainText("3 nodes, 3 links");
  await app.fill(/of the selected links/, "0");
  await app.expectAnswer(/0\.01\s/);

  await app.press("Control+c", "Control+v");
  expect((await app.links()).slice(5)).toEqual(["E-F", "E-G", "F-G"]);
  expect((await app.network()).links.map(({ q }) => q)).toEqual([0, 0, 0, undefined, undefined, 0, 0, 0]);
  expect(await app.at("E")).not.toEqual(await app.at("A"));
  await app.press("Control+x");
  expect(await app.links()).toHaveLength(5);

  await app.button("Use one for all").click();
  await app.expectAnswer("0.02152");
});

test("nodes and groups fail too, and a group keeps its links when another is deleted", async ({ bridge: app }) => {
  await app.click({ link: "4" });
  await app.click({ link: "5" }, "Shift");
  await app.button("Group").click();
  await expect(app.field("Name")).toBeFocused();
  await app.page.keyboard.type("duct");
  await app.press("Enter");
  await expect(app.field("Failure probability of duct")).toBeVisible();
  await app.expectAnswer("Up 5.5-fold from 0.02152");
  await app.fill("Failure probability of duct", "0.5");
  await app.expectAnswer("0.51076");

  await app.click("A");
  await app.fill(/of Terminal A/, "0.5");
  await app.expectAnswer("0.75538");

  await app.click({ link: "1" });
  await app.press("Delete");
  await app.click({ link: "3" });
  await app.inspector.getByRole("combobox", { name: "Add to a group" }).selectOption("duct");
  expect((await app.network()).groups).toEqual([{ name: "duct", q: 0.5, links: ["4", "5", "3"], nodes: [] }]);
  await app.button("In duct").click();
  await app.button("Ungroup").click();
  expect(await app.network()).toMatchObject({ groups: [], links: { length: 4 } });
});

test("a failure is painted on the canvas; a move keeps it and an edit clears it", async ({ bridge: app }) => {
  const redPixels = () =>
    app.page.locator("canvas.network").evaluate((canvas) => {
      // The browser warns of a canvas that is read back more than once.
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      let red = 0;
      for (let i = 0; i < data.length; i += 4) if (data[i] > 170 && data[i + 1] < 60 && data[i + 3] > 200) red++;
      return red;
    });
  await app.tab("Samples");
  await app.panel
    .getByRole("button", { name: /failed/ })
    .first()
    .click();
  await expect.poll(redPixels).toBeGreaterThan(100);
  await app.button("Move").click();
  await app.drag("B", [0.4, 0.3]);
  await expect(app.button("Clear what is painted")).toBeVisible();
  await app.setQ("0.2");
  await expect.poll(redPixels).toBe(0);
});

test("the view pans, zooms and fits, and the layout is one undo step", async ({ bridge: app }) => {
  const span = async () => (await app.at("D")).x - (await app.at("A")).x;
  const [home, fitted, original] = [await app.at("A"), await span(), await app.network()];
  await app.drag([0.1, 0.2], [0.2, 0.2]);
  expect((await app.at("A")).x).toBeGreaterThan(home.x + 50);
  await app.page.mouse.wheel(0, -120);
  await expect.poll(span).toBeGreaterThan(1.1 * fitted);
  await app.button("Fit to view").click();
  expect(await app.at("A")).toEqual(home);
  expect(await app.network()).toEqual(original);

  await app.button("Automatic layout").click();
  await expect.poll(() => app.network()).not.toEqual(original);
  await app.button("Undo").click();
  expect(await app.at("A")).toEqual(home);
});

test("a network can be drawn with the keyboard alone", async ({ app }) => {
  await app.press("?");
  await expect(app.dialog).toContainText("Link the selected nodes");
  await app.press("Escape");
  await expect(app.dialog).toBeHidden();
  await app.press("Control+a", "Delete", "n", "Space", "n", "Space", "n", "Space", "l", "t");
  expect(await app.links()).toEqual(["A-B", "B-C"]);
  await app.expectAnswer("0.001999");

  const before = await app.at("A");
  await app.press("Shift+ArrowRight", "Escape");
  expect((await app.at("A")).x).toBeGreaterThan(before.x);

  const [b, c] = [await app.at("B"), await app.at("C")];
  const [across, down] = [b.x < c.x ? "ArrowLeft" : "ArrowRight", b.y < c.y ? "ArrowUp" : "ArrowDown"];
  await app.press(Math.abs(b.x - c.x) > Math.abs(b.y - c.y) ? across : down);
  await expect(app.page.locator("netrel-editor").getByRole("status")).toHaveText(/^Link /);
  await app.press("Enter");
  await expect(app.field(/of Link/)).toBeFocused();
  await app.page.keyboard.type("0");
  await app.press("Enter");
  await app.expectAnswer(/0\.001 /);
  await expect(app.canvas).toBeFocused();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2.5 });

  test("fingers draw, pan and pinch, on a canvas as sharp as the screen", async ({ page }) => {
    const app = await App.visit(page);
    expect(await page.locator("canvas.network").evaluate((canvas) => canvas.width)).toBe(900);
    await app.button("New").tap();
    await app.tap([0.25, 0.4]);
    await app.tap([0.75, 0.4]);
    await app.swipe(["A", "B"]);
    await app.button("Make all nodes terminals").tap();
    await app.expectAnswer("about 1 in 100");

    await app.button("Draw").scrollIntoViewIfNeeded();
    const before = await app.at("A");
    await app.swipe([
      [0.5, 0.6],
      [0.5, 0.7],
    ]);
    expect((await app.at("A")).y).toBeGreaterThan(before.y + 20);
    await app.swipe(["A", [0.4, 0.5]], ["B", [0.6, 0.5]]);
    expect((await app.at("B")).x - (await app.at("A")).x).toBeCloseTo(0.2 * 360, -1);
    expect(await app.network()).toMatchObject({ nodes: { length: 2 }, links: { length: 1 } });
  });
});
