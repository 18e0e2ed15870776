import { writeFileSync } from "node:fs";
import { expect, type Page, test } from "@playwright/test";
import { Panels } from "../tests/panels-page";
import { type Frame, gif } from "./gif";

async function visit(page: Page, query: string): Promise<Panels> {
  await Panels.visit(page, `./?${query}`);
  return new Panels(page);
}

async function save(page: Page, name: string): Promise<void> {
  await expect(page.locator('[aria-busy="true"], [inert]')).toHaveCount(0);
  await page.mouse.move(0, 0);
  await page.waitForTimeout(500);
  await page.screenshot({ path: `docs/images/${name}.png` });
}

test("first-screen", async ({ page }) => {
  const app = await visit(page, "example=dodecahedron&q=0.001");
  await app.button(/^Cut 1/).click();
  await save(page, "first-screen");
});

test("scenario", async ({ page }) => {
  const app = await visit(page, "example=dodecahedron&q=0.15&panel=samples");
  await app.button(/^Scenario 4:/).click();
  await save(page, "scenario");
});

test("shortfall", async ({ page }) => {
  const app = await visit(page, "example=bottleneck&panel=samples");
  await app.button(/^Scenario 1:/).click();
  await save(page, "shortfall");
});

test("group", async ({ page }) => {
  const app = await visit(page, "panel=lessons");
  await app.button(/shared duct/).click();
  await app.button("Look").click();
  await app.button(/^Group duct/).click();
  await save(page, "group");
});

/** The page's clock is held, so that a frame is taken of each batch however slow the machine is. */
test("trials", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 770 });
  const app = await visit(page, "example=dodecahedron&q=0.2&panel=trials");
  await app.button("One trial").click();
  await expect(app.chart("Tally")).toBeVisible();
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  const frames: Frame[] = [];
  const tally = () => app.panel.locator(".tally").innerText();
  for (const [button, slowFrames, batchesAFrame] of [
    ["Run on", 4, 3],
    [/^Lower q/, 1, 8],
    ["Try importance sampling", 4, 3],
  ] as const) {
    await app.button(button).dispatchEvent("click");
    await expect(app.button("Pause")).toBeVisible();
    for (let batch = 0, running = true; running; batch++) {
      const before = await tally();
      while (running && (await tally()) === before) {
        await page.clock.runFor(70);
        running = await app.button("Pause").isVisible();
      }
      if (running && batch >= slowFrames && batch % batchesAFrame !== 0) continue;
      // The chart waits for a frame, and then for its figures.
      for (const _ of [1, 2]) await page.clock.runFor(17);
      frames.push({ png: await page.screenshot(), milliseconds: !running ? 2800 : batch < slowFrames ? 600 : 110 });
    }
  }
  const bytes = gif(frames);
  expect(bytes.length).toBeLessThan(1_500_000);
  writeFileSync("docs/images/trials.gif", bytes);
});
