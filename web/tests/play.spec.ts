import { expect, type Locator } from "@playwright/test";
import type { Panels } from "./panels-page";
import { test } from "./warm";

const sizes = [
  { width: 390, height: 844 },
  { width: 700, height: 600 },
  { width: 1366, height: 768 },
];

const tally = (app: Panels): Locator => app.panel.locator(".tally");

async function run(app: Panels, button: string | RegExp, ends: string | RegExp): Promise<void> {
  await app.button(button).click();
  await expect(tally(app)).toContainText(ends);
  await expect(app.button("Run on")).toBeVisible();
}

for (const viewport of sizes) {
  test.describe(`at ${viewport.width} px`, () => {
    test.use({ viewport });

    test("plain trials close on the answer, miss a rare failure, and importance sampling finds it", async ({
      bridge: app,
    }) => {
      await app.page.emulateMedia({ reducedMotion: "reduce" });
      await app.tab("Trials");
      await run(app, "Run", "of 1,000,000 trials failed");
      await expect(tally(app)).toContainText(/Share 0\.021\d\s±\s1\.3%/);
      await expect(app.caption).toContainText("Trial 1,000,000");
      await expect(app.button("Lower q to 10⁻⁴")).toBeInViewport({ ratio: 1 });
      await run(app, "Lower q to 10⁻⁴", /^\s*0 of 1,000,000/);
      await expect(app.panel).toContainText("One is due in about 50,000,000 trials");
      await run(app, "Try importance sampling", "1,000 of 1,000 trials failed");
      await expect(tally(app)).toContainText(/Mean weight 2\s×\s10⁻⁸/);
      await expect(app.caption).toContainText(/with weight 2\s×\s10⁻⁸/);
      expect((await app.overlay())?.configuration?.cut).toHaveLength(2);
      await expect(app.chart("Tally")).toHaveAccessibleName(/Plain trials: 0 after 1,000,000; Importance sampling: 2/);
      await app.expectAccessible();
    });

    test("a lesson has something to do and a check, and gives the drawing back", async ({ app }) => {
      await app.setQ("0.37");
      await app.settled();
      const own = await app.network();
      await app.tab("Lessons");
      await app.button(/The bridge/).click();
      await expect(app.panel).toContainText("2q² from 2 cuts of 2 links");
      await app.button("Next: Try").click();
      await app.click({ link: "1" });
      await expect(app.caption).toHaveText("So far the terminals are connected");
      await expect(app.panel).not.toContainText("Done.");
      await app.click({ link: "2" });
      await expect(app.caption).toHaveText("The terminals are cut off");
      await expect(app.panel).toContainText("Done. That is one of the two smallest cuts.");
      await app.button("Next: Check").click();
      await app.button("About 10 times").click();
      await expect(app.panel).toContainText("Not quite.");
      await app.button("About 100 times").click();
      await expect(app.panel).toContainText("Right.");
      await app.expectAccessible();
      await app.button("Next lesson").click();
      await expect(app.panel).toContainText("4. Counting failures");
      await app.button("Back to my drawing").click();
      await expect(app.button(/The bridge Passed/)).toBeVisible();
      expect(await app.network()).toEqual(own);
    });

    test("a sample is stepped through with no method chosen, and its words are in view", async ({ bridge: app }) => {
      await app.tab("Samples");
      await app.button("Step through a sample").click();
      await expect(app.caption).toContainText("Sample 1, start");
      await app.button("Next").click();
      await expect(app.caption).toContainText("Sample 1, step 1 of");
      await expect(app.panel.locator(".words strong")).toBeInViewport({ ratio: 1 });
      if (viewport.width > 700) await expect(app.panel.locator(".odds")).toBeInViewport({ ratio: 1 });
      await app.button(/^Sample 3,/).click();
      await expect(app.caption).toContainText("Sample 3, end");
      await expect(app.panel.getByRole("slider")).toHaveAttribute("aria-valuetext", "End");
      await app.expectAccessible();
    });
  });
}

test("trials come one by one at first, and stop when the drawing is cleared", async ({ alone: app }) => {
  await app.openExample("Bottleneck");
  await app.settled();
  await app.tab("Trials");
  await app.button("Importance sampling").click();
  await app.page.clock.install({ time: 0 });
  await app.page.clock.pauseAt(3_600_000);
  await app.button("Run").click();
  await expect(tally(app)).toContainText("of 1 trial ");
  await app.page.clock.runFor(900);
  await expect(tally(app)).toContainText("of 2 trials");
  expect((await app.overlay())?.configuration?.flow).toBeDefined();
  await app.button("Clear what is painted").click();
  await expect(app.button("Run on")).toBeVisible();
  await app.button("One trial").click();
  await expect(app.caption).toContainText("Trial 3:");
});

test("the leading term lights up its cuts, and owns up when it explains little", async ({ bridge: app }) => {
  const why = app.page.locator("netrel-why");
  await expect(why).toContainText("2q² from 2 cuts of 2 links. They explain 92% of failures.");
  await app.button("A–B and A–C: 46%").hover();
  await expect(app.caption).toHaveText("The cut A–B and A–C is down in 46% of failures");
  expect((await app.overlay())?.highlight).toEqual([0, 1]);
  await app.headline.locator(".value").hover();
  await expect(app.caption).toBeHidden();
  await app.button("B–D and C–D: 46%").focus();
  expect((await app.overlay())?.highlight).toEqual([3, 4]);
  await app.openExample("Dodecahedron");
  await app.setQ("0.5");
  await expect(why).toContainText("They explain only 33% of failures");
});

test("exploring and breaking leave the network as it is", async ({ bridge: app }) => {
  const links = await app.links();
  await app.drag("B", "C");
  await app.button(/^Undo/).click();
  await app.click([0.5, 0.12]);
  await app.press("d");
  await app.tab("Samples");
  await app.button(/^Scenario 1:/).click();
  await app.click([0.08, 0.2]);
  await expect(app.caption).toBeHidden();
  await app.button("Break").click();
  await app.click("B");
  await app.click({ link: "5" });
  await expect(app.caption).toHaveText("The terminals are cut off");
  await app.button("Repair all").click();
  await app.expectAnswer("0.02152");
  expect(await app.links()).toEqual(links);
  expect((await app.network()).nodes).toHaveLength(4);
});

test("Compare names its winner, and a chart can be enlarged", async ({ bridge: app }) => {
  await app.setQ("0.0001");
  await app.tab("Compare");
  await app.choose("Give each", "samples");
  await expect(app.current(".winner")).toContainText("mincut wins");
  await app.button("Enlarge “95% intervals”").click();
  await expect.poll(async () => (await app.dialog.getByRole("img").boundingBox())?.width).toBeGreaterThan(1000);
  await app.press("Escape");
  await expect(app.dialog).toBeHidden();
});
