import { expect, type Locator, test } from "@playwright/test";
import { script, visitHost } from "./host";
import { App } from "./page";

const notes = "<p>Notes".repeat(60);
const box = async (part: Locator) => (await part.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };

for (const width of [320, 700, 1366]) {
  test(`an embed of ${width} px shows drawing, answer and panel together, and the page scrolls`, async ({ page }) => {
    await page.setViewportSize({ width, height: 768 });
    await visitHost(page, `<body style="margin: 0">${script}<netrel-app panel="weak"></netrel-app>${notes}`);
    const app = new App(page);
    await expect(app.panel).toContainText("Most probable cuts");
    for (const part of [app.canvas, app.headline, app.panel, page.getByRole("slider")]) {
      const { x, y, width: across, height } = await box(part);
      expect([x + across <= width, y + height <= 640]).toEqual([true, true]);
    }
    for (const part of [app.canvas, app.panel]) expect((await box(part)).height).toBeGreaterThan(120);
    await app.expectAccessible();

    for (const [i, part] of [app.canvas, app.headline, app.panel].entries()) {
      await part.hover();
      await page.mouse.wheel(0, 20);
      await expect.poll(() => page.evaluate(() => scrollY)).toBe(20 * (i + 1));
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
    await app.button("More").click();
    await expect.poll(() => app.panel.evaluate((pane) => pane.scrollTop)).toBeGreaterThan(50);

    const side = width < 600 ? "height" : "width";
    const editor = page.locator("netrel-editor");
    const before = (await box(editor))[side];
    const { x, y, width: across, height } = await box(page.getByRole("separator"));
    await page.mouse.move(x + across / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + across / 2 + 30, y + height / 2 + 30);
    await page.mouse.up();
    await expect.poll(async () => (await box(editor))[side]).toBeCloseTo(before + 30, -1);
    await app.press("ArrowLeft");
    await expect.poll(async () => (await box(editor))[side]).toBeLessThan(before + 20);

    await app.button("Full screen").click();
    await expect.poll(async () => (await box(page.locator("netrel-shell"))).height).toBe(768);
    await app.button("Leave full screen").click();
    await expect(app.button("Full screen")).toBeVisible();
  });
}

test.describe("on a phone of 390 px", () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true });

  test("hints speak of tapping, no card covers the drawing, and terms and help explain", async ({ page }) => {
    const app = await App.visit(page, "./?example=bridge");
    await expect(page.locator(".hint")).toContainText(/\btap\b/i);
    await expect(app.headline).toContainText(/A and D are cut off.*the squares are terminals/);
    await app.button("nines").tap();
    await expect(app.headline.getByText("99.9% is 3 nines")).toBeInViewport({ ratio: 1 });
    await app.press("Escape");

    await app.tab("Weak points");
    await expect(app.panel).toContainText("Most probable cuts");
    await app.tap("C");
    await expect(app.inspector).toContainText("Node C");
    const { y, height } = await box(app.canvas);
    await expect.poll(async () => (await app.at("C")).y).toBeLessThan(y + height);
    for (const card of [app.inspector, page.locator("netrel-editor .caption")]) {
      expect((await box(card)).y).toBeGreaterThanOrEqual(y + height);
    }
    for (const part of [app.headline.locator(".value"), page.getByRole("slider"), app.panel]) {
      await expect(part).toBeInViewport({ ratio: 0.99 });
    }
    await app.expectAccessible();

    await app.button("Help").tap();
    await expect(app.dialog.getByRole("heading", { name: "Guide to the page" })).toBeVisible();
    await app.dialog.locator('button[data-page="formats"]').first().tap();
    await expect(app.button("Files")).toHaveAttribute("aria-pressed", "true");
  });
});
