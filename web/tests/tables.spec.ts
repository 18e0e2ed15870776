import { expect } from "@playwright/test";
import { test } from "./warm";

const spans = `Site A,Site B,Length (km),Duct,Availability (%)
Aston,Brill,12,river,99
Aston,Cole,30,river,99
Brill,Cole,8,,99
`;

test("a column of ducts is given its role, and the answer counts the groups", async ({ app }) => {
  await app.openFile("spans.csv", spans);
  const role = (column) => app.dialog.getByRole("combobox", { name: `Role of ${column}` });
  await expect(app.dialog.getByRole("alert")).toContainText("shared risks");
  await expect(role("Site B")).toHaveValue("to");
  await expect(role("Length (km)")).toHaveValue("length");
  await expect(role("Duct")).toHaveValue("ignore");
  await expect(app.dialog.locator(".sketch svg")).toBeVisible();

  await role("Duct").selectOption("group");
  await expect(app.dialog.getByRole("status")).toContainText("3 links, 1 group");
  await app.fill("Failure probability of each group", "0.1%");
  await expect(app.dialog).not.toContainText("No probability is given for the groups");
  await app.expectAccessible();
  await app.dialog.getByRole("button", { name: "Open" }).click();
  await expect(app.message).toContainText('group = "Duct"');

  await app.button("Choose columns").click();
  await expect(role("Duct")).toHaveValue("group");
  await app.dialog.locator("input[name=groups]").setInputFiles({
    name: "ducts.csv",
    mimeType: "text/csv",
    buffer: Buffer.from("Duct,q\nriver,0.002\n"),
  });
  await expect(app.dialog.getByRole("table", { name: "Groups" })).toContainText("0.002");
  await app.dialog.getByRole("button", { name: "Open" }).click();
  await app.button("Make all nodes terminals").click();
  // The duct cuts Aston off. Otherwise two of the three links must fail.
  await expect.poll(async () => (await app.settled())?.unreliability).toBeCloseTo(0.002 + 0.998 * (3e-4 - 2e-6), 12);
});

test("where two pairs of columns fit, nothing opens until one is chosen", async ({ app }) => {
  await app.openFile("both.csv", "Site A,Site B,Router A,Router B\na,b,r1,r2\nb,c,r3,r1\nc,a,r4,r3\n");
  await expect(app.dialog.getByRole("alert")).toContainText("The ends could be");
  await expect(app.dialog.getByRole("button", { name: "Open" })).toBeDisabled();
  await app.dialog.getByRole("combobox", { name: "Role of Router A" }).selectOption("from");
  await expect(app.dialog.getByRole("combobox", { name: "Role of Router B" })).toHaveValue("to");
  await app.dialog.getByRole("button", { name: "Open" }).click();
  await expect.poll(() => app.links()).toEqual(["r1-r2", "r3-r1", "r4-r3"]);
});

test("the element and the module take a mapping", async ({ app }) => {
  const table = "x,y,z\n0.1,a,b\n";
  await app.replace(`<netrel-app network="${table}" map="q=x; from=y; to=z" terminals="all"></netrel-app>`);
  await expect.poll(async () => (await app.settled())?.unreliability).toBeCloseTo(0.1, 12);
  const links = await app.page.evaluate(async (text) => {
    const { read } = await import(new URL("netrel.js", location.href).href);
    return (await read(text, { map: ["availability=x", "from=z", "to=y"] })).network.links;
  }, table);
  expect(links).toEqual([{ from: "b", to: "a", q: 0.9 }]);
});
