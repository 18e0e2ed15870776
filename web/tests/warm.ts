import { test as base, expect, type Page } from "@playwright/test";
import { complaintsOf, leastPolicy } from "./host";
import { Panels } from "./panels-page";

interface Fixtures {
  /** A new app with nothing stored, on its first screen. */
  app: Panels;
  /** The same with the bridge open: links 1 to 5 are A-B, A-C, B-C, B-D and C-D, and q is 0.1. */
  bridge: Panels;
  /** An app on a page of its own, for a test that needs touch or sets the clock. */
  alone: Panels;
}

/** The page itself adds an icon and a style sheet to what the app needs. */
const policy = `${leastPolicy} 'self'; style-src 'self'`;

/** Loads the page under the policy, and returns the list that its complaints go to. */
async function visitStrictly(page: Page): Promise<string[]> {
  const complaints = complaintsOf(page);
  await page.route("./", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), "content-security-policy": policy } });
  });
  await Panels.visit(page);
  return complaints;
}

/**
 * Tests that share one page, each with an app of its own: starting the engine costs more than most of them.
 * They run under a strict Content-Security-Policy, and fail on a violation or any other error.
 */
export const test = base.extend<Fixtures, { warm: { page: Page; complaints: string[] } }>({
  warm: [
    async ({ browser }, use, { project }) => {
      const { baseURL, viewport, serviceWorkers } = project.use;
      const permissions = ["clipboard-read", "clipboard-write"];
      const page = await browser.newPage({ baseURL, viewport, serviceWorkers, permissions });
      await use({ page, complaints: await visitStrictly(page) });
      await page.close();
    },
    { scope: "worker" },
  ],
  app: async ({ warm: { page, complaints }, viewport }, use) => {
    if (viewport) await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme: "light", reducedMotion: "no-preference" });
    const app = new Panels(page);
    await app.replace("<netrel-app standalone></netrel-app>");
    await app.settled();
    await use(app);
    // A run left going would take the processor from the tests on other pages.
    await page.locator("main").evaluate((main) => main.replaceChildren());
    expect(complaints.splice(0)).toEqual([]);
  },
  bridge: async ({ app }, use) => {
    await app.page.locator("netrel-app").evaluate((element) => element.setAttribute("example", "bridge"));
    await app.expectAnswer("0.02152");
    await expect(app.field(/ of each link$/)).toHaveValue("0.1");
    await use(app);
  },
  alone: async ({ page }, use) => {
    const complaints = await visitStrictly(page);
    await use(new Panels(page));
    expect(complaints).toEqual([]);
  },
});
