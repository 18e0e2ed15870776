import { expect } from "@playwright/test";
import { outcomeOf } from "./host";
import { test } from "./warm";

test("the method, the stop rule and the seed decide the run", async ({ bridge: app }) => {
  await app.tab("Answer");
  await expect(app.current(".evidence")).toContainText("Exact");
  await expect(app.panel).toContainText(/days a year.*Nodes never fail/s);
  await expect(app.panel, "it adds to the headline").not.toContainText("2.152");
  await app.button("Change the method").click();

  await app.useOptions({ seconds: 600 });
  await app.choose("Method", "mincut");
  await app.settled();
  await app.panel.getByText("Stop rule, seed and link order").click();
  await app.type("Precision, ± %", "5");
  await expect(app.fact("Time")).toContainText("precision reached");
  await app.choose("Stop", "samples");
  await app.type("Samples", "50000");
  await expect(app.fact("Samples")).toHaveText("50,000, from seed 1");
  await expect(app.chart("Convergence")).toBeVisible();
  const first = await app.settled();
  expect((await app.csv("Convergence")).at(-1)).toMatchObject({
    samples: "50000",
    unreliability: String(first?.unreliability),
  });

  await app.button("Next seed").click();
  await expect(app.fact("Samples")).toHaveText("50,000, from seed 2");
  expect((await app.settled())?.unreliability).not.toBe(first?.unreliability);
  await app.type("Seed", "1");
  await expect(app.fact("Samples")).toHaveText("50,000, from seed 1");
  expect((await app.settled())?.unreliability).toBe(first?.unreliability);

  await app.type("Samples", "-3");
  await expect(app.control("Samples")).toHaveAttribute("aria-invalid", "true");
  await expect(app.fact("Samples")).toHaveText("50,000, from seed 1");

  await app.type("Seed", "1.5");
  await expect(app.control("Seed")).toHaveAttribute("aria-invalid", "true");
  await app.button("Next seed").click();
  await expect(app.control("Seed")).toHaveAttribute("aria-invalid", "false");
});

test("each method shows its own options and details", async ({ bridge: app }) => {
  await app.useOptions({ seconds: 600 });
  await app.tab("Method");
  await app.choose("Method", "blend");
  await expect(app.chart("How α was learned")).toBeVisible();
  await app.choose("α", "a number");
  await app.type("Value of α", "0.75");
  await expect(app.fact("1 − α")).toHaveText("0.25");
  await app.type("Value of α", "seven");
  await expect(app.headline).toContainText("No answer");
  await expect(app.fact("Time")).toBeHidden();

  await app.choose("Method", "paths");
  await expect(app.control("α")).toBeHidden();
  await expect(app.fact("Paths")).toContainText("with probability 0.0361");
  await app.type("Your own paths", "1, 3, 5");
  await expect(app.fact("Paths")).toContainText("with probability 0.271");
  await app.settled();
  await app.button("1. A–B, B–C and C–D").click();
  expect((await app.overlay())?.highlight).toEqual([0, 2, 4]);

  await app.choose("Method", "mincut-pr");
  await expect(app.fact("Reductions")).toContainText("a sample");
  await app.choose("Method", "splitting");
  await expect(app.chart("Survival at each level")).toBeVisible();

  await app.choose("Method", "exact");
  await app.type("Budget of states", "1");
  await expect(app.headline).toContainText("No answer");
  await app.button("Reset").click();
  await app.expectAnswer("Exact");
});

test("bounds that are far apart show as a range, with no digits to quote", async ({ app }) => {
  const settings = { example: "complete", size: "20", q: "0.8", method: "bounds", options: '{"precision": 0.9}' };
  const { interval, trusted } = await outcomeOf(app.page.locator("netrel-app"), settings);
  expect([interval[1] > 2 * interval[0], trusted]).toEqual([true, false]);
  await expect(app.headline.locator(".value")).toHaveText(/^\d.* to \d/);
  await app.expectAnswer("Only a range is proven");
});
