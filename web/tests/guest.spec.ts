import { expect, test } from "@playwright/test";
import { complaintsOf, outcomeOf, script, visitHost } from "./host";
import { App } from "./page";

const notes = "<p>Notes".repeat(60);

test("the page's styles stop at the element, and the element leaves nothing on the page", async ({ page }) => {
  const complaints = complaintsOf(page);
  const box =
    "display: block; width: 900px; height: 600px; position: fixed; inset: 0; margin: 0; padding: 0; border: 0";
  await visitHost(page, `<netrel-app example="bridge" panel="table" style="${box}"></netrel-app>`);
  const traces = () =>
    page.evaluate(() => [
      ...[window, Symbol, document, document.documentElement].flatMap((owner) => Reflect.ownKeys(owner).map(String)),
      document.styleSheets.length + document.adoptedStyleSheets.length,
      document.documentElement.outerHTML,
      localStorage.length,
    ]);
  // The test runner adds globals of its own when it first looks for an element.
  await page.locator("netrel-app").evaluate(() => {});
  const before = await traces();
  await page.evaluate(() => Promise.all([import("./netrel.js"), import("./netrel.js?again")]).then(() => {}));
  const app = new App(page);
  await app.settled();
  await app.tab("Answer");
  await app.setQ("0.5");
  await app.settled();
  await app.drag([0.1, 0.5], [0.1, 0.6]);
  await app.tab("Table");
  await app.expectAnswer("0.5");
  const allowed = /^(__playwright|(litHtml|litElement|reactiveElement)Versions$|litPropertyMetadata$|metadata$)/;
  expect((await traces()).filter((trace) => !before.includes(trace) && !allowed.test(trace))).toEqual([]);

  const looks = () =>
    page.locator("netrel-shell, netrel-shell *").evaluateAll((elements) =>
      elements.map((element) => {
        for (const transition of element.getAnimations()) transition.finish();
        const style = getComputedStyle(element);
        return [...style].map((name) => `${name}: ${style.getPropertyValue(name)}`).filter((rule) => rule[1] !== "-");
      }),
    );
  await page.mouse.move(1200, 700);
  await expect(app.field("Failure probability of link 5")).toHaveAttribute("placeholder", "0.5");
  const plain = await looks();
  await page.addStyleTag({
    content: `html { font-size: 62.5%; direction: rtl; color-scheme: dark; --accent: red; --radius: 0 }
      * { font: italic 3em / 3 cursive !important; color: lime !important; letter-spacing: 1em; text-align: center;
        text-transform: uppercase; white-space: pre; cursor: wait; word-spacing: 2em; text-indent: 3em; fill: red;
        box-sizing: content-box; text-shadow: 1px 1px red; --text: red; list-style: square }
      button, div, canvas, table { display: none }`,
  });
  const styled = await looks();
  expect([...new Set(styled.flatMap((rules, i) => rules.filter((rule) => !plain[i].includes(rule))))]).toEqual([]);
  expect(complaints).toEqual([]);
});

test("it takes no focus, key, wheel or storage that is not its own", async ({ page }) => {
  const listener = '<script>const keys = []; addEventListener("keydown", ({ key }) => keys.push(key));</script>';
  await visitHost(page, `${script}${listener}<button autofocus>Outside</button><netrel-app></netrel-app>${notes}`);
  const app = new App(page);
  await app.settled();
  await expect(app.button("Outside")).toBeFocused();
  await app.click("4");
  await app.button("Outside").click();
  await app.press("Delete", "Control+x");
  expect((await app.network()).nodes).toHaveLength(20);
  await app.canvas.focus();
  await app.press("Delete", "Control+k");
  expect((await app.network()).nodes).toHaveLength(19);
  await app.field("Name of the network").pressSequentially("f b");
  await app.press("Tab");
  expect(await page.evaluate("keys")).toEqual(["Delete", "Control", "x", "Control", "k", "Tab"]);

  const span = async () => (await app.at("5")).x - (await app.at("10")).x;
  const before = await span();
  await app.canvas.hover();
  await page.mouse.wheel(0, 100);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(100);
  expect(await span()).toBe(before);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect.poll(span).toBeGreaterThan(before);

  await app.button("New").click();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true });

  test("one finger scrolls the page, and two zoom", async ({ page }) => {
    await visitHost(page, `${script}<netrel-app example="bridge"></netrel-app>${notes}`);
    const app = new App(page);
    await app.settled();
    const span = async () => (await app.at("D")).x - (await app.at("A")).x;
    const before = await span();
    await app.swipe(
      [
        [0.1, 0.3],
        [0.05, 0.2],
      ],
      [
        [0.15, 0.75],
        [0.2, 0.85],
      ],
    );
    await expect.poll(span).toBeGreaterThan(1.2 * before);
    expect(await page.evaluate(() => scrollY)).toBe(0);
    await app.button(/^Fit/).click();
    await app.swipe([
      [0.1, 0.8],
      [0.1, 0.3],
    ]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
    expect(await app.links()).toHaveLength(5);
  });
});

test("ten share one download and one pool, and each starts only when seen", async ({ page }) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  const sizes = Array.from({ length: 10 }, (_, i) => i + 1);
  const run = 'q="0.5" method="crude" samples="100000"';
  const tags = sizes.map((size) => `<netrel-app example="line" size="${size}" ${run}></netrel-app>`);
  await visitHost(page, script + notes + tags.join(""));
  const apps = await page.locator("netrel-app").all();
  await expect(page.getByRole("button", { name: "Show the network" })).toHaveCount(10);
  expect(requests.filter((url) => url.includes(".wasm"))).toEqual([]);

  await page.keyboard.press("Tab");
  await expect(apps[0].getByRole("application"), "the keyboard finds one that has not started").toBeFocused();
  for (const [i, app] of apps.entries()) {
    if (i < 7) expect(await apps[9].evaluate((last) => last.network)).toBeNull();
    await app.scrollIntoViewIfNeeded();
    await expect.poll(() => app.evaluate((app) => app.result?.unreliability)).toBeCloseTo(1 - 0.5 ** sizes[i], 1);
  }
  expect(requests.filter((url) => url.includes(".wasm"))).toHaveLength(1);
  // A worker that was replaced stays listed until it has closed.
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(1 + cores);
});

test("one that is removed stops its work, and takes it up when put back", async ({ page }) => {
  const counter = `<script>
    const jobs = new Set();
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.kind === "job") jobs.add(message.name);
      if (message.kind === "release") jobs.delete(message.name);
      post.call(this, message);
    };
  </script>`;
  const endless = '<netrel-app method="crude" samples="1e15" panel="compare"></netrel-app>';
  await visitHost(page, counter + script + endless);
  const app = new App(page);
  const element = await page.locator("netrel-app").elementHandle();
  const jobsOfWorkers = () => page.evaluate("jobs.size");
  await expect.poll(jobsOfWorkers).toBe(1);
  await app.button("Share").click();
  await element.evaluate((app) => app.remove());
  await expect.poll(jobsOfWorkers).toBe(0);

  await element.evaluate((app) => document.body.append(app));
  await expect.poll(jobsOfWorkers).toBe(1);
  await app.expectAnswer("So far");
  await expect(app.dialog).toBeHidden();
  expect(await outcomeOf(page.locator("netrel-app"), { samples: "1000" })).toMatchObject({ samples: 1000 });
});

test("a sandboxed frame with no storage shows a link's network, and the page scrolls over it", async ({ page }) => {
  const complaints = complaintsOf(page);
  const src = "index.html?example=bridge&q=0.5&panel=weak";
  await visitHost(page, `<iframe sandbox="allow-scripts" src="${src}" width="1000" height="640"></iframe>${notes}`);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("netrel-headline")).toContainText("about 1 in 2");
  await expect(frame.getByRole("tabpanel")).toContainText("Most probable cuts");
  await frame.getByRole("textbox", { name: / of each link$/ }).fill("0.1");
  await page.keyboard.press("Enter");
  await expect(frame.locator("netrel-headline")).toContainText("0.02152");
  await frame.getByRole("application").hover();
  await page.mouse.wheel(0, 100);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(100);
  await expect(frame.locator(".message")).toBeHidden();
  expect(complaints).toEqual([]);

  await frame.getByRole("button", { name: "Share" }).click();
  await frame.getByRole("button", { name: "Copy the link" }).click();
  await expect(frame.getByRole("dialog")).toContainText("The text is selected");
  await expect(frame.getByRole("textbox", { name: "Link", exact: true })).toBeFocused();
});
