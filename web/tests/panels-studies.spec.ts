import { expect } from "@playwright/test";
import { test } from "./warm";

test("methods are compared, and a comparison can be stopped or outdated", async ({ bridge: app }) => {
  await app.tab("Compare");
  await app.choose("Give each", "samples");
  await app.panel.getByText(/^Methods:/).click();
  await app.control("splitting").uncheck();
  await app.control("pmc").check();
  await expect(app.panel).toContainText("Each method had 10,000 samples.");
  await expect(app.current("tbody th")).toHaveText(["crude", "mincut", "turnip", "pmc"]);
  await expect(app.chart("95% intervals")).toContainText("exact value");
  const [reference, crude, mincut] = await app.csv("Efficiency");
  expect(Number(reference?.unreliability)).toBeCloseTo(0.02152, 10);
  expect(crude).toMatchObject({ samples: "10000", speedup: "1" });
  expect(Number(mincut?.relative_error)).toBeLessThan(Number(crude?.relative_error) / 10);

  await app.tab("Method");
  await app.tab("Compare");
  expect((await app.csv("Efficiency"))[1]).toEqual(crude);

  await app.choose("Give each", "seconds");
  await app.type("Seconds each", "600");
  await expect(app.current("tbody th")).toHaveCount(0);
  await app.panel.getByRole("button", { name: "Stop" }).click();
  await expect(app.panel).toContainText("Stopped");

  await app.choose("Give each", "samples");
  await expect(app.current("p").filter({ hasText: "The reference is" })).toContainText("2.152 × 10⁻²");
  await app.setQ("0.001");
  await expect(app.current("p").filter({ hasText: "The reference is" })).toContainText("2.002 × 10⁻⁶");
});

test("the curve reaches 10⁻³⁰⁰, and is saved as SVG, PNG and CSV", async ({ bridge: app }) => {
  await app.page.emulateMedia({ colorScheme: "dark" });
  await app.tab("Curve");
  // A point has one second, which a stalled machine can spend before its first sample.
  await app.page.locator("netrel-curve-panel").evaluate((panel) => panel.change({ seconds: 600 }));
  await app.type("Samples a point", "1000");
  await app.type("Down to q = 10⁻ⁿ, n", "150");
  await expect(app.chart("Unreliability against q")).toHaveAccessibleName(
    /best answer: .* to 2\s×\s10⁻³⁰⁰ at q = 10⁻¹⁵⁰/,
  );
  await expect(app.panel).toContainText("every link has the same q");
  await expect(app.chart("Relative error against q")).toHaveAccessibleName(/turnip: .* at q = 10⁻¹⁵⁰/);
  expect(await app.csv("Relative error against q")).toHaveLength(8 * 4);

  const svg = await app.download(app.button("Save “Unreliability against q” as SVG"));
  expect(svg.name).toBe("netrel-unreliability-against-q.svg");
  expect(svg.content.toString()).toMatch(/^<svg[^>]* xmlns="http:\/\/www.w3.org\/2000\/svg".*mincut/s);
  expect(svg.content.toString()).not.toMatch(/var\(|currentColor|light-dark|NaN/);
  const png = await app.download(app.button("Save “Unreliability against q” as PNG"));
  expect(png.content.subarray(1, 4).toString()).toBe("PNG");
  expect(png.content.readUInt32BE(16)).toBeGreaterThan(1200);

  await app.button("Use blend").click();
  await expect(app.chart("How α was learned")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: "dark" });

  test("every panel fits and passes axe", async ({ alone: app }) => {
    test.slow();
    await app.openExample("Bridge");
    await app.settled();
    await app.tab("Method");
    await app.choose("Method", "mincut");
    await app.settled();
    const finished = {
      Answer: "95% interval",
      Method: "Convergence",
      Samples: "step by step",
      "Weak points": "Most probable cuts",
      Compare: "Each method had",
      Curve: "every link has the same q",
      Lessons: "Why crude sees nothing",
    };
    await app.tab("Lessons");
    for (const [name, text] of Object.entries(finished)) {
      await app.tab(name);
      await expect(app.panel).toContainText(text);
      expect(await app.panel.evaluate((pane) => pane.scrollWidth - pane.clientWidth), name).toBe(0);
      await app.expectAccessible();
    }
  });
});
