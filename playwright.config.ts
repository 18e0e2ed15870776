import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { chromium, defineConfig } from "@playwright/test";

function findBrowser(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
  const found = [
    process.env.CHROMIUM,
    ...names.flatMap((name) => folders.map((folder) => join(folder, name))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
  if (found) return found;
  throw new Error(
    "The browser tests need Chromium or Chrome. Install it (apt-get install chromium, or " +
      "npx playwright install chromium), or set CHROMIUM to its path.",
  );
}

/**
 * Chromium loads two hidden pages for the address bar of every new window, a third of the cost of a short test.
 * The flag replaces Playwright's own, so the rest repeats what the tests need of that: input and closing that
 * take effect at once, and no traffic in the background.
 */
const disabledFeatures = [
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"],
  ...["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "HttpsUpgrades", "PaintHolding"],
  ...["AimEnabled", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PreconnectToSearch"],
];

function freePort(): Promise<string> {
  const server = createServer();
  return new Promise((resolve) =>
    server.listen(0, "127.0.0.1", () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(String(port)));
    }),
  );
}

// Each test worker loads this file again, and inherits the choice.
process.env.PORT ??= await freePort();
const port = process.env.PORT;

export default defineConfig({
  testDir: "web/tests",
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 40_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1280, height: 800 },
    // A service worker would answer before any route that a test sets.
    serviceWorkers: "block",
    launchOptions: { executablePath: findBrowser(), args: [`--disable-features=${disabledFeatures}`] },
  },
  webServer: {
    command: `go run ./cmd/netrel serve --port ${port}`,
    url: `http://127.0.0.1:${port}/netrel.js`,
    timeout: 180_000,
  },
});
