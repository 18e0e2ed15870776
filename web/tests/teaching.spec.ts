import { expect } from "@playwright/test";
import type { App } from "./page";
import { test } from "./warm";

/** Opens the script that Share wrote, as a student would. */
async function openShared(app: App): Promise<void> {
  await expect(app.field("Link")).toHaveValue(/state=/);
  const script = await app.field("Script").inputValue();
  await app.replace(script.replace(/<script.*/, ""));
}

test.describe("at 700 px", () => {
  test.use({ viewport: { width: 700, height: 700 } });

  test("an exercise with a hidden answer gives feedback, and sends an event", async ({ bridge: app }) => {
    await app.button("Share").click();
    await app.dialog.getByRole("checkbox", { name: "Set an exercise" }).check();
    await app.field("Prompt").fill("<b>Condition</b> on the middle link.");
    await expect(app.field("Script")).toHaveValue(/Condition/);
    await expect(app.dialog).toContainText("not a secure exam");
    await app.expectAccessible();
    await openShared(app);
    await app.settled();
    const card = app.page.locator("netrel-exercise");
    await expect(card).toContainText("<b>Condition</b> on the middle link.");
    await expect(app.headline).not.toContainText("2.152");
    await expect(app.page.getByRole("tab")).toHaveText(["Table"]);

    const heard = await app.page.locator("netrel-app").evaluateHandle((element) => {
      const details: unknown[] = [];
      element.addEventListener("netrel-exercise", ({ detail }) => details.push([detail.correct, detail.attempts]));
      return details;
    });
    await app.fill("Your answer", "0.02");
    await expect(card).toContainText("a little too low");
    await app.expectAccessible();
    await app.fill("Your answer", "2.15%");
    await app.expectAnswer("0.02152");
    expect(await heard.jsonValue()).toEqual([
      [false, 1],
      [true, 2],
    ]);
  });
});

test("an exercise with a target counts only new links", async ({ bridge: app }) => {
  await app.button("Share").click();
  await app.dialog.getByRole("checkbox", { name: "Set an exercise" }).check();
  await app.dialog.getByRole("radio", { name: "Reach a target" }).check();
  await expect(app.button("Copy the link")).toBeDisabled();
  await app.field("Target probability").fill("0.003");
  await openShared(app);
  const check = async (answer: string, feedback: string) => {
    await app.expectAnswer(answer);
    await app.button("Check").click();
    await expect(app.page.locator("netrel-exercise")).toContainText(feedback);
  };
  await check("0.02152", "7.17 times the target");
  await app.button("Break").click();
  await app.click({ link: "3" });
  await check("0.0361", "Repair what is broken first");
  await app.button("Repair all").click();
  await app.setQ("0.01");
  await check("2.0195", "Only new links count");
  await app.button("Start again").click();
  await app.button("Draw").click();
  await app.drag("A", "D");
  await check("0.002152", "Target reached, with 1 new link");
});

test("a link brings back the sample and step, and the lesson", async ({ bridge: app }) => {
  await app.tab("Samples");
  await app.choose("Draw from", "mincut");
  await app.button("Draw others").click();
  await app.current(".gallery button").nth(2).click();
  await expect(app.current("netrel-player:not([inert])")).toContainText("Sample 3,");
  for (const name of ["From the start", "Next", "Next"]) await app.button(name).click();
  await expect(app.caption).toContainText("step 2 ");
  const overlay = await app.overlay();
  await app.button("Share").click();
  await expect(app.field("Link")).toHaveValue(/step%3D2/);
  await openShared(app);
  await expect(app.caption).toContainText("step 2 ");
  await expect(app.panel).toContainText("Sample 3,");
  expect(await app.overlay()).toEqual(overlay);

  await app.tab("Lessons");
  await app.button(/shared duct/).click();
  await expect(app.panel.getByRole("heading", { name: /shared duct/ })).toBeVisible();
  await app.button("Check").click();
  await app.button("Share").click();
  await openShared(app);
  await expect(app.panel.getByRole("heading", { name: /shared duct/ })).toBeVisible();
  await expect(app.button("Check")).toHaveAttribute("aria-pressed", "true");
});

test("a picture carries the name and the answer if wanted", async ({ bridge: app }) => {
  await app.button("Save").click();
  await app.dialog.getByRole("checkbox", { name: "With its name and answer" }).check();
  const { content } = await app.download(app.button(/^SVG/));
  expect(String(content)).toMatch(/>Bridge<.*A and D are cut off, with q = 0\.1<.*>2\.152 × 10⁻² \(exact\)</);
});

test("two faults are two sentences", async ({ app }) => {
  await app.replace('<netrel-app network="a b" panel="weak"></netrel-app>');
  await expect(app.panel.getByRole("status")).toHaveText(/^[A-Z].*\.\s+[A-Z].*\.$/);
});
