import { deflateSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { visitHost } from "./host";
import { App } from "./page";

/** Links like this one are in people's course notes. Never regenerate it. */
const version1 =
  "#readonly&panel=answer&state=1.eJxdUEtOxDAMvctbWyiDxM872mOgWQTiimiSeHDCT1WvwKW4GMp0ChLb9_XzjCLtXe0AnjGpZd_AHTNJILyJ1agFvCMUnwWM768kILyA3UVHNUgFP8yIAYx7EJJ_lATGYFIbCB9gR_gEu4XOsmGF71b8-o8YV2J3uzn2hBTLYa2YTPO5pOkp5tdYxYM2wbAJxu3Syy78bx_R45tYjsWnXnHiRuwXgh5b1FL7X7K0Z-0lT_Ya-vjq8zH12VfOOUIVCeAbgloQA2OKSbAsP2OhZS0";

const stateOf = (payload: string | Buffer) => `state=1.${deflateSync(payload).toString("base64url")}`;

test("a link of version 1 opens, and plain parameters override it", async ({ page }) => {
  const app = await App.visit(page, `./${version1}`);
  expect(await app.settled()).toMatchObject({ method: "crude", samples: 5000, seed: 7 });
  expect(await app.network()).toMatchObject({ name: "Île", q: 0.1, links: [{}, { id: "sea", q: 0.2 }, {}] });
  await expect(app.headline).toContainText("Brest and C");
  await expect(app.panel).toContainText("95% interval");
  await expect(app.button("New")).toBeHidden();

  await page.goto(`./${version1}.&method=exact&q=0.5&readonly=0&utm_source=mail`);
  await app.expectAnswer("0.375");
  await expect(app.button("New")).toBeVisible();
});

test("a damaged, newer or oversized link says so", async ({ page }) => {
  const app = await App.visit(page, `./${version1.slice(0, -9)}`);
  await expect(app.message).toContainText(/link could not be opened.*damaged/s);
  expect((await app.network()).nodes).toEqual([]);

  const flipped = version1.slice(1, 100) + (version1[100] === "A" ? "B" : "A") + version1.slice(101);
  const network = { format: "netrel", nodes: [{ id: "a" }], links: [] };
  const links = [
    ["state=2.abc", /version 2, and needs a newer netrel/],
    [flipped, /damaged/],
    [`state=1.${"A".repeat(1_000_000)}`, /too large/],
    ["state=", /damaged/],
    [stateOf(Buffer.alloc(2.2e7, " ")), /too large.*20 MB/],
    [stateOf("null"), /damaged/],
    [stateOf(JSON.stringify({ network: { ...network, links: [{ from: "a", to: "z" }] } })), /"z"/],
    [stateOf(JSON.stringify({ network, options: { paths: 5 } })), /Paths is 5/],
    [stateOf(`{"network": ${"[".repeat(200)}${"]".repeat(200)}}`), /deeper than the limit/],
  ] as const;
  for (const [fragment, explanation] of links) {
    await app.button("Dismiss").click();
    await page.evaluate((hash) => Object.assign(location, { hash }) && null, fragment);
    await expect(app.message).toContainText(explanation);
  }
});

test("a link leaves the visitor's own drawing alone", async ({ page }) => {
  const app = await App.withBridge(page);
  await app.fill("Name of the network", "Mine");
  await App.visit(page, "./?example=ladder&size=3&theme=dark&readonly");
  expect(await app.links()).toHaveLength(11);
  await expect(app.message).toContainText("“Mine”, is kept");
  await App.visit(page);
  expect((await app.network()).name).toBe("Mine");

  await page.evaluate(() => Object.assign(location, { hash: "example=ladder&readonly" }) && null);
  await app.button("Go back to it").click();
  await expect(app.field("Name of the network"), "the link's lock goes with its network").toBeEditable();
  await expect(page).toHaveURL("./");

  await App.visit(page, "./?theme=dark&example=line#size=2");
  await app.setQ("0.5");
  await expect(page).toHaveURL("./?theme=dark");
  await page.reload();
  await app.expectAnswer("0.75");
  await app.button("Open").click();
  await expect(app.button(/^Mine 4 nodes/)).toBeVisible();
});

test("the link, the iframe and the script all bring back the network and its settings", async ({ page, baseURL }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const settings = `method=blend&samples=2000&seed=0&options=${encodeURIComponent('{"alpha":"0.5"}')}`;
  const app = await App.visit(page, `./?example=bridge&panel=answer&${settings}`);
  await app.fill("Name of the network", `It's "</script>" &amp; 網`);
  await app.click({ link: "3" });
  await app.press("Delete");
  await expect.poll(() => app.links()).toHaveLength(4);
  const { unreliability } = await app.settled();
  const network = await app.network();

  await app.button("Share").click();
  await app.dialog.getByRole("checkbox", { name: "Read-only" }).check();
  await app.dialog.getByRole("checkbox", { name: "Only the open tab" }).check();
  await expect(app.dialog).toContainText("only on your computer");
  await app.button("Copy the link").click();
  await expect(app.button("Copy the link")).toHaveText("Copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toMatch(new RegExp(`^${baseURL}#`));
  const [iframe, script] = [await app.field("Iframe").inputValue(), await app.field("Script").inputValue()];
  await app.field("Address of netrel").fill("https://example.org/netrel");
  await expect(app.field("Script")).toHaveValue(/src="https:\/\/example.org\/netrel\/netrel.js"/);
  await app.expectAccessible();

  const expectSame = async (scope) => {
    await expect(scope.getByRole("tab")).toHaveText(["Answer"]);
    await expect(scope.getByRole("textbox", { name: "Name of the network" })).not.toBeEditable();
    const element = scope.locator("netrel-app");
    await expect.poll(() => element.evaluate((app) => app.result)).toMatchObject({ unreliability, seed: 0 });
    expect(await element.evaluate((app) => app.network)).toEqual(network);
  };
  await visitHost(page, iframe);
  await expect(page.locator("iframe")).toHaveAttribute("title", `netrel: ${network.name}`);
  await expectSame(page.frameLocator("iframe"));
  await visitHost(page, script);
  await expectSame(page);
  await page.goto(link);
  await expectSame(page);
});

test("a read-only link lets q move, keeps nothing, and reloads as it was sent", async ({ page }) => {
  const app = await App.visit(page, "./?example=bridge&readonly");
  await app.setQ("0.01");
  await app.expectAnswer("2.0195 × 10−4");
  await page.getByRole("slider").press("End");
  await app.expectAnswer("certain");
  await app.click({ link: "3" });
  await expect(app.field(/of Link B – C/)).not.toBeEditable();
  await page.reload();
  await app.expectAnswer("0.02152");
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
