import { expect } from "@playwright/test";
import type { App } from "./page";
import { test } from "./warm";

/** Each test goes on with its input while the engine has yet to answer, as a user does on a slow machine. */

const q = async (app: App) => (await app.network()).q;

/** Pastes the text of a file, and waits until it has been handed to the engine. */
async function paste(app: App, text: string): Promise<void> {
  const reads = () => app.page.evaluate(() => window.held.filter(({ name }) => name === "tryRead").length);
  const before = await reads();
  await app.page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await app.press("Control+v");
  await expect.poll(reads).toBe(before + 1);
}

test("a typed value makes the answer stale at once, and spares the next one being typed", async ({ bridge: app }) => {
  await app.whileBusy(async () => {
    await app.setQ("0.5");
    await app.field(/ of each link$/).fill("0.2");
    expect(await app.headline.locator(".answer").getAttribute("aria-busy")).toBe("true");
  });
  await app.expectAnswer("about 1 in 2");
  await app.page.keyboard.type("5");
  expect(await app.field(/ of each link$/).inputValue()).toBe("0.25");
});

test("typing replaces a probability that Go spells only after its field has the focus", async ({ bridge: app }) => {
  const field = app.field(/ of each link$/);
  await app.whileBusy(async () => {
    await app.page.getByRole("slider").press("End");
    await field.selectText();
    await expect(field).toHaveValue("0.1");
  });
  await expect(field).toHaveValue("1");
  await app.page.keyboard.type("0.5");
  await expect(field).toHaveValue("0.5");
});

test("the slider, Undo and New take their turn after a typed value", async ({ bridge: app }) => {
  await app.whileBusy(async () => {
    await app.setQ("0.5");
    await app.page.getByRole("slider").press("End");
  });
  expect(await q(app)).toBe(1);

  await app.whileBusy(async () => {
    await app.setQ("0.2");
    await app.button("Undo").click();
  });
  expect(await q(app)).toBe(1);

  await app.whileBusy(async () => {
    await app.setQ("0.3");
    await app.button("New").click();
  });
  await app.button("Undo").click();
  expect(await q(app)).toBe(0.3);
});

test("Share and Save hold the value that was just typed", async ({ bridge: app }) => {
  await app.whileBusy(async () => {
    await app.field(/ of each link$/).fill("0.25");
    await app.button("Share").click();
  });
  expect(await app.field("Script").inputValue()).toContain('"q":0.25');
  await app.press("Escape");

  await app.whileBusy(async () => {
    await app.setQ("0.75");
    await app.button("Save").click();
    expect(await app.dialog.isVisible()).toBe(false);
  });
  const { content } = await app.download(app.button(/^Network file/));
  expect(JSON.parse(content.toString()).q).toBe(0.75);
});

test("a drag keeps the value that was typed before it", async ({ bridge: app }) => {
  await app.button("Move").click();
  const [from, to] = [await app.at("B"), await app.at([0.3, 0.3])];
  await app.whileBusy(async () => {
    await app.field(/ of each link$/).fill("0.5");
    await app.page.mouse.move(from.x, from.y);
    await app.page.mouse.down();
    await app.page.mouse.move(from.x - 30, from.y);
  });
  await app.page.mouse.move(to.x, to.y);
  await app.page.mouse.up();
  expect(await q(app)).toBe(0.5);
  expect((await app.at("B")).x).toBeCloseTo(to.x, 0);
});

test("a value typed for a group that is then deleted goes to no other", async ({ bridge: app }) => {
  await app.tab("Table");
  await app.button("Groups 0").click();
  for (const links of ["1, 2", "2, 3", "4, 5"]) await app.fill("Link ids of a new group", links);
  await app.settled();
  await app.whileBusy(async () => {
    await app.fill("Failure probability of Group 1", "0.5");
    await app.button("Delete Group 1").click();
  });
  expect((await app.network()).groups).toMatchObject([{ q: 0.1 }, { q: 0.1 }]);
  await app.settled();
  await app.page.getByRole("checkbox", { name: "Select Group 2" }).check();
  await app.whileBusy(async () => {
    await app.inspector.getByRole("textbox", { name: /of Group 2/ }).fill("0.5");
    await app.button("Ungroup").click();
  });
  expect((await app.network()).groups).toMatchObject([{ name: "Group 3", q: 0.1 }]);
});

test("a late refusal leaves the focus where the user has gone on typing", async ({ bridge: app }) => {
  await app.whileBusy(async () => {
    await app.setQ("2");
    await app.field("Name of the network").fill("Mi");
  });
  await app.page.keyboard.type("ne");
  expect(await app.field("Name of the network").inputValue()).toBe("Mine");
  await expect(app.field(/ of each link$/)).toHaveAttribute("aria-invalid", "true");
});

test("of two files the later opens, though the earlier is broken; a dismissed one does not", async ({ app }) => {
  await app.whileBusy(async () => {
    await paste(app, "from,to,q\na,b,1.5\n");
    await paste(app, "x y\n");
  });
  expect(await app.links()).toEqual(["x-y"]);
  await app.whileBusy(async () => {
    await paste(app, "u v\n");
    await app.button("Dismiss").click();
  });
  expect(await app.links()).toEqual(["x-y"]);
});

test("a file opens though the first example arrives while it is read", async ({ app }) => {
  await app.whileBusy(async () => {
    await app.replace("<netrel-app standalone></netrel-app>");
    await paste(app, "x y\n");
  });
  expect(await app.links()).toEqual(["x-y"]);
});

test("an embed takes no drawing before its network, and keeps an edit made while q is set", async ({ app }) => {
  await app.whileBusy(async () => {
    await app.replace('<netrel-app example="bridge"></netrel-app>');
    await app.click([0.5, 0.5]);
    expect(await app.network()).toBeNull();
    for (const control of [app.field("Name of the network"), app.button("Save"), app.button("Share")]) {
      expect(await control.isDisabled()).toBe(true);
    }
  });
  await app.expectAnswer("0.02152");
  await app.whileBusy(async () => {
    await app.page.locator("netrel-app").evaluate((element) => element.setAttribute("q", "0.5"));
    await app.button("Draw").click();
    await app.drag("A", "D");
  });
  expect(await app.network()).toMatchObject({ q: 0.5, links: { length: 6 } });
});

test("a seed being typed outlasts the first result", async ({ app }) => {
  await app.tab("Method");
  await app.panel.getByText("Stop rule, seed and link order").click();
  await app.useOptions({ method: "magic" });
  await app.whileBusy(async () => {
    await app.button("Back to auto").click();
    await app.control("Seed").fill("42");
  });
  await app.settled();
  expect(await app.control("Seed").inputValue()).toBe("42");
});

test("only the example chosen last opens, and no lesson that was left", async ({ app }) => {
  await app.button("Examples").click();
  const size = app.dialog.getByRole("spinbutton", { name: "Line:" });
  await expect(size).toBeVisible();
  await app.whileBusy(async () => {
    for (const links of ["2", "3"]) {
      await size.fill(links);
      await app.press("Enter");
    }
  });
  expect(await app.links()).toHaveLength(3);

  await app.settled();
  await app.tab("Lessons");
  await app.whileBusy(async () => {
    await app.button(/shared duct/).click();
    await app.tab("Table");
  });
  expect(await app.links()).toHaveLength(3);
});
