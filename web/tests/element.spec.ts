import { expect, test } from "@playwright/test";
import { outcomeOf, script, visitHost } from "./host";
import { App, exampleFile } from "./page";

const pair = { q: 0.5, nodes: [{ id: "a" }, { id: "b" }], links: [{ from: "a", to: "b" }], terminals: ["a", "b"] };

test("attributes give the network and the settings, and are followed when they change", async ({ page }) => {
  await page.route("**/ring.txt?*", (route) => route.fulfill({ body: "a b\nb c\nc a\n" }));
  await visitHost(page, `${script}<netrel-app example="line" size="3" q="10%" height="500"></netrel-app>`);
  const app = new App(page);
  const element = page.locator("netrel-app");
  const u = async (attributes) => (await outcomeOf(element, attributes)).unreliability;
  await app.expectAnswer("0.271");
  await expect(element).toHaveCSS("height", "500px");

  expect(await u({ size: "2" })).toBeCloseTo(0.19, 12);
  expect(await u({ src: "ring.txt?v=1", terminals: "all" })).toBeCloseTo(0.028, 12);
  expect(await app.network()).toMatchObject({ name: "ring", terminals: ["a", "b", "c"] });
  expect(await u({ terminals: "a, c" })).toBeCloseTo(0.019, 12);
  expect(await u({ network: JSON.stringify(pair), terminals: null })).toBeCloseTo(0.1, 12);
  expect(await u({ q: null })).toBe(0.5);

  await app.button("Draw").click();
  await app.drag("a", "b");
  await app.expectAnswer("0.25");
  expect(await u({ q: "0.1" }), "the visitor's link stays").toBeCloseTo(0.01, 12);
  const run = { method: "crude", samples: "1e4", seed: "7", options: '{"no_bounds": true}' };
  expect(await outcomeOf(element, run)).toMatchObject({ method: "crude", samples: 1e4, seed: 7, bounds: null });

  await outcomeOf(element, { seed: "8", theme: "dark", panels: "table, answer", panel: "table", readonly: "" });
  await expect(page.locator("netrel-shell")).toHaveCSS("color-scheme", "dark");
  await expect(page.getByRole("tab")).toHaveText(["Answer", "Table"]);
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Table");
  const original = await app.network();
  await app.click([0.1, 0.5]);
  await app.drag("a", "b");
  await app.click("a");
  await app.press("Delete", "n", "Control+x");
  await expect(app.field("Name")).not.toBeEditable();
  expect(await app.network()).toEqual(original);
  expect(await outcomeOf(element, { q: "1", height: "50vh" })).toMatchObject({ unreliability: 1 });
  await expect(element).toHaveCSS("height", "400px");
});

test("a bad attribute is explained to the visitor and to the page, and can be mended", async ({ page }) => {
  await page.route("**/broken.csv", (route) => route.fulfill({ body: "from,to,q\na,b,0.1\nb,c,1.5\n" }));
  await page.route("**/blocked.csv", (route) => route.abort());
  await visitHost(page, `${script}<netrel-app example="brigde"></netrel-app>`);
  const app = new App(page);
  const element = page.locator("netrel-app");
  await expect(app.message).toContainText(/could not be loaded.*no example "brigde"; choose from bridge/s);
  expect((await app.network()).nodes, "no other network passes for it").toEqual([]);
  await outcomeOf(element, { example: "bridge" });
  await expect(app.message).toBeHidden();

  const mistakes = [
    ["q", "2", /value of q/],
    ["terminals", "A,Z", /"Z": no node/],
    ["samples", "many", /samples is "many", but must be a whole number/i],
    ["options", '{"paths": [null]}', /paths is \[null], but must be a list/i],
    ["options", '{"sample": 5}', /no option "sample"/],
    ["options", "{", /must be a JSON object/],
    ["src", "missing.json", /missing\.json.*404/],
    ["src", "blocked.csv", /blocked\.csv.*CORS/],
    ["src", "broken.csv", /broken\.csv.*line 3/],
    ["network", '{"format": "netrel", "nodes": [', /line 1/i],
  ] as const;
  for (const [name, value, explanation] of mistakes) {
    expect((await outcomeOf(element, { [name]: value })).message).toMatch(explanation);
    await expect(app.message).toContainText(explanation);
    expect(await app.links(), "the drawing stays").toHaveLength(5);
    expect((await outcomeOf(element, { [name]: null, example: "bridge" })).unreliability).toBeCloseTo(0.02152, 12);
  }
  expect((await outcomeOf(element, { method: "magic" })).message).toMatch(/no method "magic"/);
});

test("a script gets and sets the network, and hears of edits, progress and results", async ({ page }) => {
  const early = `<script>
    const heard = [];
    for (const type of ["change", "progress", "result", "error"])
      document.addEventListener("netrel-" + type, () => heard.at(-1) === type || heard.push(type));
    document.querySelector("netrel-app").network = ${JSON.stringify(pair)};
  </script>`;
  await visitHost(page, `<netrel-app example="bridge" q="0.1"></netrel-app>${early}${script}`);
  const app = new App(page);
  const element = page.locator("netrel-app");
  const heard = () => page.evaluate("heard.splice(0)");
  expect((await app.settled())?.unreliability).toBe(0.5);
  expect((await heard()).filter((type) => type !== "progress")).toEqual(["result"]);

  await app.button("Draw").click();
  await app.drag("a", "b");
  await app.expectAnswer("0.25");
  expect((await heard()).filter((type) => type !== "progress")).toEqual(["change", "result"]);

  const atOnce = await element.evaluate((app) => {
    app.network.links.length = 0;
    app.network = { ...app.network, q: 0.2 };
    return [app.network.q, app.network.links.length, app.result];
  });
  expect(atOnce).toEqual([0.2, 2, null]);
  await app.expectAnswer("0.04");

  await element.evaluate((app) => Object.assign(app, { network: { ...app.network, q: Number.NaN } }));
  await expect(app.message).toContainText("NaN");
  expect((await app.network()).q).toBe(0.2);
  expect(await heard()).not.toContain("change");

  const outcome = outcomeOf(element, { example: "lattice", method: "crude", samples: "1e15" });
  await app.expectAnswer("So far");
  await app.button("Stop").click();
  await outcome;
  expect(await heard()).toEqual(["progress", "result"]);
  const members = await element.evaluate((app) => [
    ...Object.keys(app),
    ...Object.getOwnPropertyNames(Object.getPrototypeOf(app)).filter((name) => !/Callback$|^constructor$/.test(name)),
  ]);
  expect(members).toEqual(["network", "result"]);
});

test("no setting is taken before the network is there, since the network would overwrite it", async ({ page }) => {
  let arrive = () => {};
  const arrived = new Promise<void>((resolve) => (arrive = resolve));
  const body = exampleFile("bridge");
  await page.route("**/slow.json", (route) => arrived.then(() => route.fulfill({ body })));
  await visitHost(page, `${script}<netrel-app src="slow.json" panel="answer" panels="answer"></netrel-app>`);
  const app = new App(page);
  await expect(app.headline).toContainText("Loading…");
  await expect(app.field(/ of each link$/)).toBeDisabled();
  await expect(page.getByRole("slider")).toBeDisabled();
  await expect(page.getByRole("combobox", { name: "Type probabilities as" })).toBeDisabled();
  await expect(app.panel).toHaveText("Loading…");
  arrive();
  await app.setQ("0.5");
  await app.expectAnswer("about 1 in 2");
  await expect(app.panel.getByRole("combobox", { name: "Method" })).toBeVisible();
});
