import { writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./warm";

test("a dropped edge list opens at once, and one click gives it terminals and a q", async ({ app }, info) => {
  writeFileSync(info.outputPath("triangle.txt"), "a b\nb c\nc a\n");
  await app.dropFile(info.outputPath("triangle.txt"));
  await expect(app.message).toContainText("3 nodes, 3 links");
  await app.button("Make all nodes terminals, with q = 0.001").click();
  await app.expectAnswer("2.998 × 10−6");
});

test("numbers of unknown meaning are not used until the user says what they are", async ({ app }) => {
  await app.openFile("spans.csv", "from,to,length,weight\na,b,120,0.9\nb,c,80,0.8\n");
  await expect(app.dialog).toContainText("3 nodes, 2 links");
  await app.dialog.getByRole("combobox", { name: "Role of length" }).selectOption("q");
  await expect(app.dialog.getByRole("alert")).toContainText(/line 2/i);
  await expect(app.dialog.getByRole("button", { name: "Open" })).toBeDisabled();
  await app.dialog.getByRole("combobox", { name: "Role of length" }).selectOption("length");
  await app.dialog.getByRole("combobox", { name: "Role of weight" }).selectOption("availability");
  await expect(app.dialog).toContainText("probability that a link works");
  await app.expectAccessible();
  await app.dialog.getByRole("button", { name: "Open" }).click();
  await app.button("Make all nodes terminals").click();
  await app.expectAnswer(/0\.28\s/);
});

test("pasted cells open as a network; a broken file gets its line, and the drawing stays", async ({ app }) => {
  await app.page.evaluate(() => navigator.clipboard.writeText("From\tTo\tAvailability\n<b>x</b>\ty\t99%\n"));
  await app.press("Control+v");
  await expect(app.message).toContainText(/2 nodes, 1 link.*availability/is);
  await app.button("Make all nodes terminals").click();
  await expect(app.headline).toContainText("<b>x</b> and y");
  await app.expectAnswer(/99%.*Down 5,260 minutes a year/s);

  await app.openFile("broken.csv", "from,to,q\na,b,0.1\nb,c,1.5\n");
  await expect(app.message).toContainText(/could not be opened.*line 3/is);
  await app.expectAnswer("99%");
});

test("the network saves in every format and comes back; it saves as a picture too", async ({ bridge: app }) => {
  const save = async (title: string) => {
    await app.button("Save").click();
    return app.download(app.dialog.getByRole("button", { name: new RegExp(`^${title}`) }));
  };
  await app.doubleClick("B");
  await app.fill("Name", "<i>&");
  const svg = await save("SVG");
  expect(svg.name).toBe("bridge.svg");
  expect(svg.content.toString()).toMatch(/^<svg xmlns=.*>&lt;i&gt;&amp;<\/text>/);
  const png = await save("PNG");
  expect(png.content.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.content.readUInt32BE(16)).toBe(2 * Number(/width="(\d+)"/.exec(svg.content.toString())[1]));

  for (const title of ["Network file", "GraphML", "GML", "DOT", "CSV"]) {
    const { name, content } = await save(title);
    await app.openFile(name, content);
    await expect(app.message).toContainText(new RegExp(`Opened ${name}.*4 nodes, 5 links`));
    if (title !== "CSV") await app.expectAnswer("0.02152");
  }
});
