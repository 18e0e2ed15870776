import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect } from "@playwright/test";
import { probe, test, triangle } from "./site";

let folder: string;

/** Fails if the command does, or if it does not end by itself. */
const run = (command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd: folder, encoding: "utf8", timeout: 50_000 });

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "netrel-"));
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  const tarball = run("npm", "pack", "--ignore-scripts", "--silent", resolve(".")).trim();
  run("npm", "install", "--offline", "--no-audit", "--silent", `./${tarball}`);
});

test.afterAll(() => rmSync(folder, { recursive: true }));

test("the package estimates in Node, which exits after an answer, an abort and an error", () => {
  const program = `
    import { estimate } from "netrel";
    const network = ${JSON.stringify(triangle)};
    const { unreliability } = await estimate(network, { method: "mincut", samples: 1e5 });
    const controller = new AbortController();
    const onProgress = ({ result }) => result?.samples && controller.abort();
    const { stop } = await estimate(network, { method: "crude", samples: 1e12, signal: controller.signal, onProgress });
    const { code } = await estimate({ ...network, q: 2 }).catch((error) => error);
    console.log(unreliability.toPrecision(2), stop, code);`;
  expect(run("node", "--input-type=module", "--eval", program)).toBe("0.019 interrupted network\n");
});

test("a Node without getBuiltinModule, such as 22.2, is told that it is too old", () => {
  const program = `
    delete process.getBuiltinModule;
    const { estimate } = await import("netrel");
    await estimate(${JSON.stringify(triangle)}).catch((error) => console.log(error.code, error.message));`;
  expect(run("node", "--input-type=module", "--eval", program)).toMatch(/^unavailable .*needs Node 20\.16, or 22\.3/);
});

test("the package has the studies", () => {
  const program = `
    import * as netrel from "netrel";
    const links = [{ from: 1, to: 2 }, { from: 2, to: 3 }];
    const network = { q: 0.1, nodes: [{ id: 1 }, { id: 2 }, { id: 3 }], links, terminals: [1, 3] };
    const { sites, warnings } = await netrel.sites(network, { from: [2], budjet: 1 });
    const { pairs } = await netrel.pairs(network);
    const { plan } = await netrel.improve(network, { candidates: [{ from: 1, to: 3, q: 0.5, cost: 2 }], budget: 2 });
    const { elements } = await netrel.maintenance(network);
    const answers = [sites[0], pairs[0], plan, elements[0], await netrel.whatIf(network, { links: [1] })];
    const { mean_hours } = await netrel.outages(network, { repair_hours: 9 });
    const page = await netrel.report(network);
    console.log(...answers.map((a) => a.unreliability.toFixed(3)), mean_hours.toFixed(1), warnings[0].code, page.slice(0, 9));`;
  expect(run("node", "--input-type=module", "--eval", program)).toBe(
    "0.100 0.190 0.095 1.000 1.000 9.5 unknown-option <!doctype\n",
  );
});

test("the package estimates in a page", async ({ page, host }) => {
  const site = await host({ folder, files: probe("./node_modules/netrel/dist/netrel.js") });
  await page.goto(`${site.url}probe.html`);
  await expect(page.locator("output")).toHaveText("0.019");
});

test("the package declares `estimate` and the element", () => {
  const program = `
    import { estimate } from "netrel";
    const app = document.createElement("netrel-app");
    app.network = ${JSON.stringify(triangle)};
    export const u: number = (await estimate(${JSON.stringify(triangle)}, { seed: 2 })).unreliability;
    // @ts-expect-error
    await estimate({ nodes: [] });
    // @ts-expect-error
    app.network = 3;`;
  writeFileSync(join(folder, "use.ts"), program);
  expect(run(resolve("node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "use.ts")).toBe("");
});
