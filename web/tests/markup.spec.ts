import { expect, test } from "@playwright/test";
import { complaintsOf, leastPolicy, outcomeOf, script, visitHost } from "./host";
import { Panels } from "./panels-page";

const markup = `"'></text></script><marquee>&lt;`;
const [a, b, c] = ["a", "b", "c"].map((id) => markup + id);
const network = {
  name: markup,
  q: 0.1,
  nodes: [{ id: a }, { id: b, label: markup }, { id: c }],
  links: [
    { id: markup, from: a, to: b },
    { from: b, to: c },
    { from: a, to: c },
  ],
  terminals: [a, b],
  groups: [{ name: markup, q: 0.01, links: [markup] }],
};

test("under the least policy every panel works, and a label made of markup stays text", async ({ page }) => {
  const complaints = complaintsOf(page);
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.painted = "";
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      window.painted += text;
      fillText.call(this, text, ...place);
    };
  });
  await visitHost(page, `${script}<netrel-app height="780"></netrel-app>`, leastPolicy);
  const app = new Panels(page);
  const element = page.locator("netrel-app");
  const expectText = async (shown) => {
    await expect(shown).toContainText(markup);
    await expect(page.locator("marquee")).toHaveCount(0);
  };
  await outcomeOf(element, { network: JSON.stringify(network), method: "mincut", samples: "2000" });
  await expectText(app.headline);
  await expect.poll(() => page.evaluate("painted")).toContain(markup.slice(0, 9));
  await app.click({ link: markup });
  await expectText(app.inspector);
  await app.press("Escape");

  await app.tab("Table");
  await expectText(app.panel);
  await app.tab("Samples");
  await app.button(/^Sample 1,/).click();
  for (const name of ["From the start", "Next"]) await app.button(name).click();
  await expectText(app.panel);
  await app.tab("Weak points");
  await expectText(app.panel);
  expect((await app.download(app.button("Save “Ranking” as CSV"))).content.toString()).toContain("<marquee>&lt;");
  await app.tab("Answer");
  await expectText(app.panel);
  for (const tab of ["Method", "Compare", "Curve"]) {
    await app.tab(tab);
    if (tab === "Compare") await app.choose("Give each", "samples");
    await expect(app.current("netrel-chart").getByRole("img").first()).toBeVisible();
  }
  await app.download(app.button(/as PNG$/).first());
  await app.tab("Lessons");

  for (const title of ["SVG", "GraphML"]) {
    await app.button("Save").click();
    const { content } = await app.download(app.dialog.getByRole("button", { name: new RegExp(`^${title}`) }));
    const parsed = await page.evaluate((xml) => {
      const { documentElement: root } = new DOMParser().parseFromString(xml, "text/xml");
      return { text: root.textContent, strays: root.querySelectorAll("marquee, parsererror").length };
    }, content.toString());
    expect(parsed).toEqual({ text: expect.stringContaining(markup), strays: 0 });
  }
  for (const dialog of ["Examples", "Help", "Share"]) {
    await app.button(dialog).click();
    await expect(app.dialog).toBeVisible();
    if (dialog === "Share")
      for (const name of ["Iframe", "Script"]) await expect(app.field(name)).toHaveValue(/&lt;marquee&gt;&amp;lt;/);
    await app.press("Escape");
  }
  await app.button("New").click();
  await app.button("Open").click();
  await expectText(app.dialog);
  await app.press("Escape");
  await outcomeOf(element, { example: "<marquee>" });
  await expect(app.message).toContainText("<marquee>");
  await expect(page.locator("marquee")).toHaveCount(0);
  expect(complaints).toEqual([]);
});
