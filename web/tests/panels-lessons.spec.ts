import { expect } from "@playwright/test";
import type { Panels } from "./panels-page";
import { test } from "./warm";

/** Each test checks the claims of a lesson's text against what the page then shows, and does its task. */

async function start(app: Panels, title: string, finished?: string): Promise<void> {
  await app.tab("Lessons");
  await app.button(new RegExp(title)).click();
  await expect(app.panel.getByRole("heading", { name: title })).toBeFocused();
  await app.settled();
  if (!finished) return;
  await app.button("Look").click();
  await expect(app.panel).toContainText(finished, { timeout: 120_000 });
}

async function attempt(app: Panels, steps: () => Promise<unknown>): Promise<void> {
  await app.button("Try").click();
  await expect(app.panel).not.toContainText("Done.");
  await steps();
  await expect(app.panel).toContainText("Done.");
}

test("risks add in series and multiply in parallel, and trials find a rare one", async ({ app }) => {
  await start(app, "Links in series");
  await app.expectAnswer("0.271");
  await attempt(app, () => app.click({ link: "2" }));
  await app.button("All lessons").click();
  await app.button(/Links in parallel/).click();
  await app.expectAnswer("0.001");
  await attempt(app, () => app.drag("s", "t").then(() => app.drag("t", "s")));
  await app.button("All lessons").click();
  await app.button(/Counting failures/).click();
  await app.page.emulateMedia({ reducedMotion: "reduce" });
  await attempt(app, async () => {
    for (const name of ["Run", /^Lower q/, "Try importance sampling"]) await app.button(name).click();
  });
});

test("crude sees nothing, and undo brings the drawing back", async ({ app }) => {
  const before = await app.network();
  await start(app, "Why crude sees nothing", "Each method had");
  await app.expectAnswer(/below 3\.\d × 10/);
  const [reference, crude, mincut] = await app.csv("Efficiency");
  expect(Number(reference?.unreliability) / 2e-9).toBeCloseTo(1, 1);
  expect(crude?.unreliability).toBe("0");
  expect(Number(mincut?.relative_error)).toBeLessThan(0.002);

  await attempt(app, () => app.setQ("0.1"));
  await app.button("Read").click();
  await app.button(/^Undo/).click();
  await app.button(/^Undo/).click();
  expect(await app.network()).toEqual(before);
  await expect(app.panel).toContainText("the text may no longer hold");
  await app.button("All lessons").click();
  await expect(app.button(/Why crude sees nothing/)).toBeFocused();
});

test("the error of mincut vanishes, and that of turnip is bounded", async ({ app }) => {
  await start(app, "An error that vanishes", "every link has the same q");
  const rows = await app.csv("Relative error against q");
  const error = (method: string, q: number) =>
    rows.find((row) => row.method === method && Number(row.q) === q)?.relative_sd;
  const drop = (method: string, from: number, to: number) => Number(error(method, from)) / Number(error(method, to));
  expect(drop("mincut", 0.1, 0.01)).toBeGreaterThan(2);
  expect(drop("mincut", 0.01, 0.001)).toBeGreaterThan(2);
  expect(drop("turnip", 0.01, 0.001)).toBeCloseTo(1, 0);
  expect(drop("crude", 0.3, 0.1)).toBeLessThan(0.5);
  expect(error("crude", 0.001)).toBe("");
  await attempt(app, () => app.setQ("1e-6"));
});

test("minpath reports half the truth, and is caught", async ({ app }) => {
  await start(app, "A confident wrong answer", "Each method had");
  await app.expectAnswer("Do not trust this");
  await expect(app.headline.getByRole("button", { name: /auto/ })).toHaveText(["Try auto"]);
  for (const line of [".interval", ".note"]) {
    expect(await app.headline.locator(line).textContent(), "no number breaks").toMatch(/\d\u00a0×\u00a010/);
  }
  const [reference, minpath, mincut] = await app.csv("Efficiency");
  expect(Number(minpath?.unreliability) / Number(reference?.unreliability)).toBeCloseTo(0.5, 1);
  expect(Number(minpath?.relative_error)).toBeLessThan(0.01);
  expect(minpath?.remarks).toContain("proven");
  expect([minpath?.trusted, mincut?.trusted]).toEqual(["false", "true"]);
  await attempt(app, () => app.button("Try auto").click());
});

test("a shared duct costs a factor of fifty", async ({ app }) => {
  await start(app, "What a shared duct costs", "Most probable cuts");
  expect(Number((await app.settled())?.unreliability) / 2e-9).toBeCloseTo(51, 0);
  await expect(app.button(/^Group duct/)).toContainText("98%");
  await expect(app.button(/^1–4 and group duct/)).toContainText("97.9%");
  await attempt(app, () => app.drag("1", "7"));
});

test("splitting comes near the truth where turnip does not", async ({ app }) => {
  test.slow();
  await start(app, "Splitting against turnip", "Each method had");
  const [reference, turnip, splitting] = await app.csv("Efficiency");
  const ratio = (value: string | undefined) => Number(value) / Number(reference?.unreliability);
  expect(turnip?.trusted).toBe("false");
  expect(ratio(turnip?.unreliability)).toBeLessThan(0.01);
  const error = Number(splitting?.relative_error);
  expect(error).toBeLessThan(0.15);
  expect(Math.abs(1 - 1 / ratio(splitting?.unreliability))).toBeLessThan(3 * error);
  const { links, terminals } = await app.network();
  await attempt(app, () => app.click({ link: String(1 + links.findIndex(({ from }) => from === terminals[0])) }));
});
