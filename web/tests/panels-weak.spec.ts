import { expect } from "@playwright/test";
import { test } from "./warm";

const hostile = "=<img src=x onerror=alert(1)>";
const tail = {
  q: 0.1,
  nodes: [{ id: "A" }, { id: "B" }, { id: "C", label: hostile }],
  links: [
    { from: "A", to: "B" },
    { from: "A", to: "B" },
    { from: "C", to: "B" },
  ],
  terminals: ["A", "C"],
};

test("weak points are ranked, and highlighted by hover, focus and click", async ({ bridge: app }) => {
  await app.tab("Weak points");
  const ranking = app.panel.getByRole("region", { name: "Ranking" }).getByRole("listitem").getByRole("button");
  await expect(ranking.last()).toHaveText(/Link B–C\s+7\.53%/);
  await expect(app.panel).toContainText("There is no single point of failure");
  expect(new Map((await app.overlay())?.heat).get(2)).toBeCloseTo(0.0162 / 0.1062, 6);

  await ranking.last().hover();
  expect((await app.overlay())?.highlight).toEqual([2]);
  await app.headline.hover();
  expect((await app.overlay())?.highlight).toBeUndefined();
  await ranking.first().focus();
  await app.press("Tab");
  expect((await app.overlay())?.highlight).toEqual([1]);

  await app.button(/^A–B and A–C/).click();
  await app.headline.click();
  await expect(app.caption).toHaveText("Cut A–B and A–C: 46.5% of the unreliability");
  await app.control("Heat map").uncheck();
  expect(await app.overlay()).toMatchObject({ heat: [], highlight: [0, 1] });

  await app.choose("Rank by", "birnbaum");
  await expect(ranking.last()).toHaveText(/Link B–C\s+0\.0162/);
});

test("single points of failure are named, and names stay text", async ({ app }) => {
  await app.openFile("tail.json", JSON.stringify({ format: "netrel", version: 1, ...tail }));
  await expect(app.message).toContainText("Opened tail.json");
  await app.settled();
  await app.tab("Weak points");
  await expect(app.panel.getByRole("region", { name: "Single points of failure" })).toContainText(`${hostile}–B`);
  await expect(app.panel.getByRole("region", { name: "Single points taken as perfect" })).toContainText("Node B");
  await expect(app.panel).toContainText("A–B (1) and A–B (2)");
  const [single] = await app.csv("Single points of failure");
  expect(single?.elements).toContain(hostile);
  expect(single?.elements).not.toMatch(/^"?=/);
});

test("where nothing can matter, the panel says why and ranks nothing", async ({ bridge: app }) => {
  await app.tab("Weak points");
  const reasons = { "1e-200": "too small to compute", "1": "fails for certain", "0": "the unreliability is 0" };
  for (const [q, reason] of Object.entries(reasons)) {
    await app.setQ(q);
    await expect(app.panel).toContainText(reason);
    await expect(app.panel).not.toContainText(/Ranking|no single point/);
    if (q === "1e-200") await expect(app.headline.locator(".change"), "a ceiling is no value").toBeEmpty();
  }
  await app.setQ("0.1");
  await expect(app.caption).toContainText("Criticality");
});
