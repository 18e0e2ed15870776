/** A short run in the system's Firefox and WebKit, which .ci/run installs. Elsewhere it is skipped without them. */

import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, firefox } from "@playwright/test";
import { test } from "./site";

interface Driver {
  visit(url: string): Promise<unknown>;
  evaluate(expression: string): Promise<unknown>;
  close(): Promise<unknown>;
}

const find = (...names: string[]) =>
  names
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

async function startFirefox(executablePath: string): Promise<Driver> {
  const browser = await firefox.launch({ channel: "moz-firefox", executablePath, args: [] });
  // The extended-support release cannot emulate media features.
  const asTheyAre = { colorScheme: null, contrast: null, forcedColors: null, reducedMotion: null };
  const page = await browser.newPage({ serviceWorkers: "allow", ...asTheyAre });
  return {
    visit: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    close: () => browser.close(),
  };
}

/** WebKitGTK speaks classic WebDriver, and needs a display. */
async function startWebKit(path: string): Promise<Driver> {
  const probe = createServer();
  await new Promise<void>((listening) => probe.listen(0, "127.0.0.1", listening));
  const { port } = probe.address() as AddressInfo;
  await new Promise((closed) => probe.close(closed));
  const driver = spawn("xvfb-run", ["--auto-servernum", path, `--port=${port}`], { detached: true, stdio: "ignore" });
  const end = () => driver.pid && process.kill(-driver.pid);
  const send = async (method: string, path: string, body?: object) => {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  try {
    await expect(() => send("GET", "status")).toPass({ timeout: 30_000 });
    const session = `session/${(await send("POST", "session", { capabilities: {} })).sessionId}`;
    return {
      visit: (url) => send("POST", `${session}/url`, { url }),
      evaluate: (expression) => send("POST", `${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
      close: () => send("DELETE", session).finally(end),
    };
  } catch (error) {
    end();
    throw error;
  }
}

const app = 'document.querySelector("netrel-app")';
const headline = `${app}?.shadowRoot?.querySelector("netrel-shell")?.shadowRoot.querySelector("netrel-headline")?.shadowRoot.textContent ?? ""`;

for (const [name, path, start] of [
  ["Firefox", find("firefox-esr", "firefox"), startFirefox],
  ["WebKit", find("xvfb-run") && find("WebKitWebDriver"), startWebKit],
] as const) {
  test(`${name} runs the site, a sampled answer and the offline file`, async ({ host }) => {
    test.skip(!path && !process.env.CI, `${name} is not installed`);
    const site = await host();
    const driver = await start(path ?? name);
    try {
      await driver.visit(`${site.url}?example=bridge`);
      await expect.poll(() => driver.evaluate(headline)).toMatch(/0\.02152.*Exact/s);

      await driver.evaluate(`void (location.hash = "example=bridge&method=mincut&samples=20000")`);
      await expect.poll(() => driver.evaluate(`${app}.result?.samples`)).toBe(20_000);
      expect(await driver.evaluate(`${app}.result.unreliability`)).toBeCloseTo(0.02152, 3);

      await driver.visit(pathToFileURL(resolve("dist/netrel-offline.html")).href);
      await expect.poll(() => driver.evaluate(headline)).toMatch(/2\.00602.*Exact/s);
    } finally {
      await driver.close();
    }
  });
}
