import { expect } from "@playwright/test";
import { test } from "./warm";

test("no serious accessibility finding, light or dark, and a dialog gives the focus back", async ({ bridge: app }) => {
  await app.expectAccessible();
  await app.button("Switch between light and dark").click();
  await app.tab("Table");
  await app.click("B");
  await app.fill(/of Node B/, "2");
  await expect(app.inspector.getByRole("alert")).toBeVisible();
  await app.expectAccessible();

  for (const dialog of ["Examples", "Open", "Save", "Help"]) {
    await app.button(dialog).click();
    await expect(app.dialog.getByRole("listitem").first()).toBeVisible();
    await app.expectAccessible();
    if (dialog === "Save") await app.button("Close").click();
    else await app.press("Escape");
    await expect(app.button(dialog)).toBeFocused();
  }
});

test("nothing spills sideways at 360 px", async ({ app }) => {
  const { page } = app;
  await page.setViewportSize({ width: 360, height: 740 });
  await app.button("Terminals").click();
  await app.click({ link: "1" });
  expect((await page.getByRole("group", { name: "View" }).boundingBox()).y).toBeLessThan(70);
  await app.tab("Table");
  const controls = page.locator("button:visible, input:visible, select:visible");
  const outside = await controls.evaluateAll((all) =>
    all.filter((control) => control.getBoundingClientRect().right > 360).map((control) => control.outerHTML),
  );
  expect(outside).toEqual([]);
  await expect(app.button("Examples")).toBeVisible();
});
