import type { Locator, Page } from "@playwright/test";

export const script = '<script type="module" src="netrel.js"></script>';

/** The least that the app needs, as docs/embedding.md gives it. */
export const leastPolicy =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; worker-src blob:; img-src blob:";

/** Visits someone else's page, which lies beside the app's files. */
export async function visitHost(page: Page, body: string, policy?: string): Promise<void> {
  const headers = { "content-type": "text/html; charset=utf-8", ...(policy && { "content-security-policy": policy }) };
  const head = '<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Host</title>';
  await page.route("**/host.html", (route) => route.fulfill({ headers, body: head + body }));
  await page.goto("host.html");
}

/** Collects uncaught errors and whatever the console warns of, which includes every violation of a policy. */
export function complaintsOf(page: Page): string[] {
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => {
    // Playwright warns of the service worker that it was itself told to block.
    const own = message.text().endsWith("blocked by Playwright");
    if (["error", "warning"].includes(message.type()) && !own) complaints.push(message.text());
  });
  return complaints;
}

/** Sets the attributes, or removes those given as null, and gives the detail of the result or error that follows. */
export function outcomeOf(element: Locator, attributes: Record<string, string | null>) {
  return element.evaluate((app, attributes) => {
    for (const [name, value] of Object.entries(attributes)) {
      if (value === null) app.removeAttribute(name);
      else app.setAttribute(name, value);
    }
    return new Promise((resolve) => {
      for (const type of ["netrel-result", "netrel-error"]) app.addEventListener(type, ({ detail }) => resolve(detail));
    });
  }, attributes);
}
