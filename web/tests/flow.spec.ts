import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { Panels } from "./panels-page";
import { test } from "./warm";

async function chooseCriterion(app: Panels, criterion: "flow" | "connected"): Promise<void> {
  await app.settled();
  await app.tab("Answer");
  await app.choose("The network works", criterion);
}

/** The words on the canvas, as a saved picture has them. */
async function labels(app: Panels): Promise<string> {
  await app.button("Save").click();
  const { content } = await app.download(app.dialog.getByRole("button", { name: /SVG/ }));
  return content.toString();
}

async function savedVersion(app: Panels): Promise<number> {
  await app.button("Save").click();
  const { content } = await app.download(app.dialog.getByRole("button", { name: /^Network file/ }));
  return JSON.parse(content.toString()).version;
}

test("a flow network is drawn with the mouse, answered, and shown falling short", async ({ app }) => {
  await app.button("New").click();
  await app.click([0.2, 0.5]);
  await app.drag("A", [0.5, 0.25]);
  await app.drag("B", [0.8, 0.5]);
  await app.drag("A", "C");
  await app.setQ("0.1");
  await app.click({ link: "3" });
  await expect(app.field(/^Capacity/)).toHaveCount(0);

  await chooseCriterion(app, "flow");
  await app.fill("Capacity of Link A – C", "4");
  await app.button("Demands").click();
  await app.click("A");
  await expect(app.field("Supply of Node A")).toHaveValue("unlimited");
  await app.click("C");
  await expect(app.field("Demand of Node C")).toBeFocused();
  await app.fill("Demand of Node C", "-6");
  await expect(app.inspector.getByRole("alert")).toHaveText("-6 cannot be negative.");
  await app.fill("Demand of Node C", "6");
  // The direct link is too thin, so both links by way of B must work.
  await app.expectAnswer("0.19");
  await expect(app.headline).toContainText("C gets less than 6");
  await app.expectAccessible();

  await app.tab("Samples");
  await app
    .button(/^Scenario \d: C is short by 2 of 6/)
    .first()
    .click();
  await expect(app.caption).toContainText(/C is short by 2 of 6 \((A–B|B–C).* failed\)/);
  const picture = await labels(app);
  expect(picture).toContain(">short 2 of 6<");
  expect(picture).toContain(">4/4<");
});

test("a link is made one-way and turned, and the source is changed", async ({ bridge: app }) => {
  await app.click({ link: "3" });
  await app.button("One-way").click();
  await app.expectAnswer("0.02881");
  await expect(app.headline).toContainText("A cannot reach D");
  expect(await savedVersion(app)).toBe(2);
  await app.click({ link: "1" });
  await app.press("o", "r");
  await expect(app.inspector).toContainText("Link B → A");
  // Only A, C, D is left.
  await app.expectAnswer("0.19");
  await app.click("D");
  await app.button("Make source").click();
  await expect(app.headline).toContainText("D cannot reach A");
  await app.expectAnswer("0.02881");
  expect(await labels(app)).toContain(">source<");

  await app.tab("Table");
  await app.button("Links 5").click();
  for (const link of "13") await app.control(`One-way of link ${link}`).click();
  await app.expectAnswer("0.02152");
  expect(await savedVersion(app)).toBe(1);
});

test("levels are typed, refused at their place, and filled from a distribution", async ({ bridge: app }) => {
  await app.setQ("0");
  await chooseCriterion(app, "flow");
  await app.settled();
  await app.tab("Table");
  await app.button("Nodes 4").click();
  await app.fill("Supply of node A", "20");
  await app.button("Levels for the demand of node D").click();
  await app.field("Level 2, value").fill("25");
  await app.button("Apply").click();
  await expect(app.dialog.getByRole("alert")).toContainText("Level 2: only one level can leave out");
  await expect(app.field("Level 2, probability")).toHaveAttribute("aria-invalid", "true");
  await app.button("Normal distribution").click();
  await app.button("Fill").click();
  await expect(app.dialog).toContainText("3 standard deviations from the mean");
  await app.expectAccessible();
  await app.button("Cancel").click();
  await expect(app.field("Demand of node D")).toHaveValue("1");

  await app.button("Levels for the demand of node D").click();
  await app.field("Level 2, value").fill("25");
  await app.fill("Level 2, probability", "25%");
  await app.expectAnswer("0.25");
  await app.button("Levels for the supply of node A").click();
  await app.button("Like units").click();
  await app.field("Failure probability").fill("0.1");
  await app.button("Fill").click();
  await expect(app.dialog).toContainText("The mean is 27.");
  await app.button("Apply").click();
  // All three units fail, or the demand is high and one does: 0.75 × 0.001 + 0.25 × 0.271.
  await app.expectAnswer("0.0685");
  await expect(app.field("Supply of node A")).toHaveValue("0 to 30");

  // The page names the levels that the engine numbers.
  await app.tab("Samples");
  await expect(
    app.button(/D is short by 5 of 25 \(supply of node A down to 20 and demand of node D up to 25\)$/).first(),
  ).toBeVisible();
});

test("amounts and directions survive a paste, a reload, a link and an offline page", async ({
  alone: app,
}, testInfo) => {
  await app.openExample("Bridge with levels");
  await app.expectAnswer("0.388585");
  await app.click({ link: "1" });
  await app.press("ControlOrMeta+c", "ControlOrMeta+v");
  await expect.poll(async () => (await app.network()).links.length).toBe(7);
  const network = await app.network();
  expect(network.links[6]).toMatchObject({ directed: true, capacity: network.links[0]?.capacity });

  await app.page.reload();
  await app.expectAnswer("0.388585");
  expect(await app.network()).toEqual(network);
  await app.button("Share").click();
  const field = app.dialog.getByRole("textbox").first();
  await expect(field).toHaveValue(/state=/);
  const link = await field.inputValue();
  await app.page.goto("about:blank");
  await Panels.visit(app.page, link);
  expect(await app.network()).toEqual(network);

  await app.button("Save").click();
  const file = testInfo.outputPath("offline.html");
  writeFileSync(file, (await app.download(app.dialog.getByRole("button", { name: /offline page/ }))).content);
  await Panels.visit(app.page, pathToFileURL(file).href);
  expect(await app.network()).toEqual(network);
});

test("the lesson on capacity shows a connected network that fails", async ({ app }) => {
  await app.tab("Lessons");
  await app.button(/Connected, and still failing/).click();
  await app.expectAnswer("0.0199");
  await app.button("Look").click();
  await expect(app.panel).toContainText("all demands are scaled alike");
  const rows = await app.csv("Unreliability against demand");
  const at = (demand: number) => Number(rows.find((row) => Number(row.demand) === demand)?.unreliability);
  expect(at(40)).toBeCloseTo(0.0199 ** 2, 9);
  expect(at(60)).toBeCloseTo(0.0199, 9);
  await expect(app.button(/town is short by 20 of 60/).first()).toBeVisible();
  await app.button("Try").click();
  for (const link of ["3", "4"]) {
    await expect(app.panel).not.toContainText("Done.");
    await app.click({ link });
    await app.fill(/^Capacity/, "60");
  }
  await expect(app.panel).toContainText("Done.");
});
