/** A short run in the system's Firefox and WebKit, which .ci/run installs. Elsewhere it is skipped without them. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer, Socket } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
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

async function freePort(): Promise<number> {
  const probe = createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** Debian has no geckodriver, so this speaks Firefox's own Marionette: WebDriver's commands as "length:JSON". */
async function startFirefox(path: string): Promise<Driver> {
  const [port, profile] = [await freePort(), mkdtempSync(join(tmpdir(), "netrel-"))];
  writeFileSync(join(profile, "user.js"), `user_pref("marionette.port", ${port});`);
  const browser = spawn(path, ["--headless", "--marionette", "--no-remote", "--profile", profile], {
    detached: true,
    stdio: "ignore",
  });
  const ended = once(browser, "exit");
  const close = async () => {
    if (browser.pid && browser.exitCode === null) process.kill(-browser.pid, "SIGKILL");
    await ended;
    rmSync(profile, { recursive: true, maxRetries: 5 });
  };
  try {
    const socket = new Socket();
    await expect(() => once(socket.connect(port, "127.0.0.1"), "connect")).toPass({ timeout: 60_000 });
    const chunks = socket.iterator();
    const receive = async () => {
      for (let bytes = Buffer.alloc(0); ; ) {
        bytes = Buffer.concat([bytes, (await chunks.next()).value]);
        const start = bytes.indexOf(":") + 1;
        if (start && bytes.length - start >= Number.parseInt(String(bytes), 10))
          return JSON.parse(String(bytes.subarray(start)));
      }
    };
    const send = async (command: string, parameters = {}) => {
      const json = JSON.stringify([0, 1, `WebDriver:${command}`, parameters]);
      socket.write(`${Buffer.byteLength(json)}:${json}`);
      const [, , error, result] = await receive();
      if (error) throw new Error(`${error.error}: ${error.message}`);
      return result?.value;
    };
    await receive();
    await send("NewSession");
    return {
      visit: (url) => send("Navigate", { url }),
      evaluate: (expression) => send("ExecuteScript", { script: `return ${expression}`, args: [] }),
      close: () => close().finally(() => socket.destroy()),
    };
  } catch (error) {
    await close();
    throw error;
  }
}

/** WebKitGTK speaks classic WebDriver, and needs a display. */
async function startWebKit(path: string): Promise<Driver> {
  const port = await freePort();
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
