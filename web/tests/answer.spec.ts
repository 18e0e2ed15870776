import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { type App, exampleFile } from "./page";
import { test } from "./warm";

const truth = JSON.parse(readFileSync("core/internal/reference/truth.json", "utf8"));

/** Keeps the usual ten seconds from ending a run on a slow machine. */
const liftTimeLimit = (app: App) => app.useOptions({ seconds: 600 });

test("the page opens on an answer, which follows the slider; a slide is one undo step", async ({ app }) => {
  for (const text of ["2.00602 × 10−9", "about 1 in 500 million", "nines", "Exact"]) await app.expectAnswer(text);

  const slider = app.page.getByRole("slider");
  const { x, y, width, height } = await slider.boundingBox();
  await app.page.mouse.move(x + 0.75 * width, y + height / 2);
  await app.page.mouse.down();
  await app.page.mouse.move(x + 0.5 * width, y + height / 2, { steps: 8 });
  await app.expectAnswer("× 10−18");
  await app.page.mouse.up();
  await app.expectAnswer("Down 9 orders of magnitude from 2.00602 × 10⁻⁹");
  await expect.poll(async () => Number(await app.field(/of each link/).inputValue())).toBe(1e-6);

  await app.press("Control+z");
  await app.expectAnswer("2.00602 × 10−9");
  await expect(app.button("Undo")).toBeDisabled();
});

test("mincut finds the true value of ARPANET and of the 20×20 lattice, opened as files", async ({ app }) => {
  await liftTimeLimit(app);
  await app.chooseMethod("mincut");
  const networks = { "arpanet_1e-3": ["arpanet"], "lattice20_1e-3": ["lattice", "--size", "20"] };
  for (const [name, example] of Object.entries(networks)) {
    await app.openFile(`${name}.json`, exampleFile(...example, "--q", "1e-3"));
    await expect(app.message).toContainText(`Opened ${name}.json`);
    const { method, kind, interval, trusted } = await app.settled();
    expect({ method, kind, trusted }).toEqual({ method: "mincut", kind: "estimate", trusted: true });
    expect(interval[0]).toBeLessThanOrEqual(truth[name].low);
    expect(interval[1]).toBeGreaterThanOrEqual(truth[name].high);
    expect(interval[1] / interval[0]).toBeLessThan(1.03);
    await app.expectAnswer(/95% interval.*Confirmed by/s);
  }
});

test("Stop keeps the estimate so far, and the warning offers a better method", async ({ app }) => {
  await liftTimeLimit(app);
  await app.setQ("1e-6");
  await app.chooseMethod("crude");
  await app.expectAnswer("So far");
  await expect(app.headline.getByRole("progressbar")).toBeVisible();
  await app.button("Stop").click();
  expect(await app.settled()).toMatchObject({ method: "crude", stop: "interrupted", trusted: false });
  await app.expectAnswer(/below .*Do not trust this/s);

  await app.headline.getByRole("button", { name: /^Try / }).click();
  const better = await app.settled();
  expect(better.trusted).toBe(true);
  expect(better.unreliability / 2e-18).toBeCloseTo(1, 1);
});

test("an edit marks the answer stale at once; a move and a new name leave it alone", async ({ bridge: app }) => {
  const states = await app.headline.locator(".answer").evaluateHandle((answer) => {
    const seen: string[] = [];
    const note = () => seen.push(`${answer.ariaBusy} ${answer.querySelector(".value").textContent}`);
    new MutationObserver(note).observe(answer, { attributeFilter: ["aria-busy"] });
    return seen;
  });
  await app.button("Move").click();
  await app.drag("B", [0.4, 0.3]);
  await app.doubleClick("D");
  await app.fill("Name", "Paris");
  await expect(app.headline).toContainText("A and Paris");
  expect(await states.jsonValue()).toEqual([]);

  await app.button("Erase").click();
  await app.click({ link: "3" });
  await app.expectAnswer(/0\.0361.*Up 68% from 0\.02152/s);
  expect(await states.jsonValue()).toEqual(["true 0.02152", "false 0.0361"]);
});

test("faults are told beside the thing at fault, and the drawing stays", async ({ bridge: app }) => {
  await app.doubleClick({ link: "3" });
  await app.fill(/of Link B – C/, "1.5");
  await expect(app.inspector.getByRole("alert")).toContainText("between 0 and 1");
  await expect(app.field(/of Link B – C/)).toBeFocused();
  await app.expectAnswer("0.02152");
  await app.fill(/of Link B – C/, "100%");
  await app.expectAnswer("0.0361");

  await app.setQ("");
  await app.expectAnswer(/No answer yet.*Link "1" from "A" to "B": it has no failure probability/s);
  await app.button("Select it").first().click();
  await expect(app.inspector).toContainText(/Link A – B.*no failure probability/s);
  await app.button("Let links fail with q = 0.001").click();
  await app.expectAnswer("Exact");

  await app.button("Terminals").click();
  await app.click("D");
  await app.expectAnswer("only one is marked");
  await app.click("D");
  await app.button("Erase").click();
  await app.click("B");
  await app.click("C");
  const apart = await app.settled();
  expect(apart.unreliability).toBe(1);
  await app.expectAnswer(apart.reason.slice(1));
});

test("a probability can be typed as an availability, a rate, or MTBF and MTTR", async ({ bridge: app }) => {
  const notation = app.page.getByRole("combobox", { name: "Type probabilities as" });
  const q = async () => (await app.network()).q;
  await notation.selectOption("availability");
  await expect(app.field("Availability of each link")).toHaveValue(/^(0\.9|90 ?%)$/);
  await app.setQ("0.999999999999");
  await expect.poll(q).toBe(1e-12);
  await app.expectAnswer("a year");

  await notation.selectOption("rate");
  await app.setQ("0,5");
  await expect.poll(q).toBeCloseTo(1 - Math.exp(-0.5), 14);

  await notation.selectOption("mtbf");
  await app.setQ("36 h / 4 h");
  await app.expectAnswer("0.02152");
  await expect(app.field("MTBF / MTTR of each link")).toHaveValue("36 h / 4 h");
  expect((await app.network()).notation).toBe("mtbf");
});
