import { expect } from "@playwright/test";
import { test } from "./warm";

test("an exact answer has failure scenarios, which follow the edits", async ({ bridge: app }) => {
  await app.tab("Samples");
  await app.button(/^Scenario 2:/).click();
  await expect(app.caption).toContainText("Scenario 2");
  expect((await app.overlay())?.configuration?.apart).toBe(true);

  await app.setQ("1");
  await expect(app.caption).toBeHidden();
  await expect(app.current(".gallery button")).toHaveText(Array(8).fill(/5 failed/));
  await app.settled();
  await app.button(/^Scenario 1:/).click();
  await app.tab("Answer");
  await expect(app.caption).toBeHidden();
});

test("a sample of mincut is stepped through and played", async ({ alone: app }) => {
  await app.openExample("Bridge");
  await app.settled();
  await app.tab("Samples");
  await app.choose("Draw from", "mincut");
  await expect(app.chart("Weights")).toBeVisible();
  await app.button(/^Sample 3,/).click();
  await expect(app.caption).toContainText("Sample 3, end");
  const picked = (await app.overlay())?.configuration;
  await expect(app.current("h2").filter({ hasText: "step by step" })).toHaveText("Sample 3, step by step");

  await app.button("From the start").click();
  await app.button("Next").click();
  const words = app.panel.locator(".words");
  await expect(words).toContainText(
    /Step 1 of \d+\s+Link \w–\w (fails|works)\. Steered by the cut .* in place of 0\.1\./,
  );
  expect((await app.overlay())?.replay?.cut.length).toBeGreaterThan(0);
  await app.button("Back").click();
  await expect(app.caption).toContainText("start");

  await app.page.clock.install({ time: 0 });
  await app.page.clock.pauseAt(3_600_000);
  await app.button("Play").click();
  await app.button("Pause").click();
  await app.page.clock.runFor(10_000);
  await expect(app.caption).toContainText("step 1 ");
  await app.button("Play").click();
  await app.page.clock.runFor(10_000);
  await expect(app.caption).toHaveText("Sample 3, end: The terminals are cut off");
  await expect(app.button("Play")).toBeVisible();
  expect((await app.overlay())?.configuration).toEqual(picked);
});

test("every family tells its steps in words", async ({ app }) => {
  await app.openExample("ARPANET");
  await app.settled();
  await app.tab("Samples");
  const families = {
    crude: /drawn with its own q/,
    minpath: /(Steered by|watching) the path/,
    "mincut-pr": /In series, merged into one/,
    turnip: /critical repair: now the terminals are connected/,
    "pmc-shock": /critical shock: now the terminals are cut off/,
    splitting: /Level 2, at threshold .* reached it/,
  };
  for (const [method, telling] of Object.entries(families)) {
    await app.choose("Draw from", method);
    const player = app.current("netrel-player:not([inert])");
    await player.getByRole("slider").focus();
    let told = "";
    while (!telling.test(told) && !told.startsWith("End")) {
      const place = (await player.getByRole("slider").getAttribute("aria-valuetext")) ?? "";
      await app.press("ArrowRight");
      await expect(player.getByRole("slider")).not.toHaveAttribute("aria-valuetext", place);
      told = await player.locator(".words").innerText();
    }
    expect(told, method).toMatch(telling);
  }
  await expect(app.chart("States at each level")).toBeVisible();
});
