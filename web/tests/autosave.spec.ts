import { expect, type Page, test } from "@playwright/test";
import { App } from "./page";

async function expectStored(page: Page, text: string): Promise<void> {
  await expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain(text);
}

test("work and theme survive a reload; work survives other examples and another tab", async ({ page, context }) => {
  const app = await App.withBridge(page);
  await app.fill("Name of the network", "Mine");
  await app.setQ("0.5");
  await app.expectAnswer("1 in 2");
  await app.button("Switch between light and dark").click();
  await page.reload();
  await app.expectAnswer("1 in 2");
  await expect(app.headline).toHaveCSS("color-scheme", "dark");

  const other = await App.visit(await context.newPage());
  await other.fill("Name of the network", "Mine, in another tab");
  await other.button("New").click();
  await expectStored(page, '"Mine, in another tab"');
  await other.page.close();
  await app.setQ("0.1");
  await app.expectAnswer("0.02152");
  for (let i = 0; i < 8; i++) await app.button("New").click();

  await page.reload();
  await app.button("Open").click();
  await expect(app.dialog.getByRole("button", { name: /^Mine, in another tab/ })).toBeVisible();
  await app.dialog.getByRole("button", { name: /^Mine 4 nodes/ }).click();
  await app.expectAnswer("0.02152");
});

test("each tab reloads its own drawing, and a tab that only looks makes no copy", async ({ page, context }) => {
  const app = await App.withBridge(page);
  await app.fill("Name of the network", "Mine");
  await expectStored(page, '"Mine"');
  const other = await App.visit(await context.newPage());
  await other.openExample("Line");
  await app.setQ("0.5");
  await expectStored(page, '"q":0.5');
  await other.fill("Name of the network", "Other");
  await expectStored(page, '"Other"');
  await page.reload();
  await app.expectAnswer("1 in 2");
  await app.button("Open").click();
  await expect(app.button(/^Other/)).toBeVisible();
  await expect(app.button(/^Mine/)).toHaveCount(0);
});

test("with storage full the page says so, makes no copies, and asks before it is left", async ({ page }) => {
  const app = await App.withBridge(page);
  await app.fill("Name of the network", "Mine");
  await expectStored(page, '"Mine"');
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("The quota has been exceeded", "QuotaExceededError");
    };
  });
  await app.setQ("0.5");
  await expect(app.message).toContainText("will not keep the drawing");
  await app.fill("Name of the network", "Mine, changed");
  await app.button("New").click();
  await app.button("Open").click();
  await expect(app.button(/^Mine/)).toHaveText([/Mine, changed/]);
  const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe("beforeunload");
  await question.accept();
});

// Browsers hold this text for good: it must keep opening, so never change it.
const version1 =
  '{"time":1767225600000,"edited":true,"network":{"name":"SavedDrawing","q":0.1,"notation":"availability",' +
  '"nodes":[{"id":"A","label":"Brest","x":0,"y":0},{"id":"B","x":90,"y":0,"q":0.5}],' +
  '"links":[{"id":"7","from":"A","to":"B"}],"terminals":["A","B"],' +
  '"groups":[{"name":"duct","q":0.2,"links":["7"],"nodes":[]}]},"options":{"method":"exact"}}';

test("an autosave of version 1 opens, whatever damage lies beside it", async ({ page }) => {
  await page.addInitScript((text) => {
    localStorage.setItem("netrel/1/drawing/kept", text);
    localStorage.setItem("netrel/1/drawing/cut", text.slice(0, 80));
    localStorage.setItem("netrel/1/drawing/hollow", '{"time":1767225700000,"network":{"nodes":[null],"links":[]}}');
  }, version1);
  const app = await App.visit(page);
  await expect(app.headline).toContainText("Brest and B");
  await app.expectAnswer(/0\.64\s.*Method: exact/s);
});

test("without storage the page works, and says that a reload would lose the drawing", async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    }),
  );
  const app = await App.visit(page);
  await app.setQ("0.1");
  await expect(app.message).toContainText("will not keep the drawing");
  await app.button("New").click();
  await app.button("Open").click();
  await app.dialog.getByRole("button", { name: /^Dodecahedron/ }).click();
  await app.expectAnswer("0.0028796");
});

test("what is drawn while the engine loads is kept", async ({ page }) => {
  let arrive = () => {};
  const arrived = new Promise<void>((resolve) => (arrive = resolve));
  await page.route("**/netrel.wasm*", (route) => arrived.then(() => route.continue()));
  await page.goto("./", { waitUntil: "commit" });
  const app = new App(page);
  await expect(app.headline).toContainText("Loading…");
  await page.mouse.click(300, 300);
  arrive();
  await expect(page.getByText(/two or more terminals/i).first()).toBeVisible();
  expect((await app.network()).nodes).toHaveLength(1);
});
