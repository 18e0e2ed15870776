import { readFileSync, writeFileSync } from "node:fs";
import { type Page, test } from "@playwright/test";

/** A page with the engine and no element. */
async function openEngine(page: Page): Promise<void> {
  await page.route("**/blank.html", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto("blank.html");
  await page.evaluate(async () => {
    window.netrel = await import("./netrel.js");
  });
}

function lattice(side: number, q: number) {
  const nodes = Array.from({ length: side * side }, (_, i) => ({ id: `${i}` }));
  const links = nodes.flatMap(({ id }, i) => [
    ...((i + 1) % side ? [{ from: id, to: `${i + 1}` }] : []),
    ...(i + side < nodes.length ? [{ from: id, to: `${i + side}` }] : []),
  ]);
  return { q, nodes, links, terminals: ["0", `${nodes.length - 1}`] };
}

/** `./build.sh measure` names a file of runs, and reads the results back from it. */
test("the runs of a table", async ({ page }) => {
  const file = process.env.BENCHMARKS;
  test.skip(!file, "run ./build.sh measure speed");
  test.setTimeout(900_000);
  await openEngine(page);
  const results = [];
  for (const { network, options, workers } of JSON.parse(readFileSync(file, "utf8"))) {
    // Taking turns spreads any drift in the machine's speed over both.
    const runs = workers.map(() => []);
    for (let i = 0; i < 3; i++) {
      for (const [k, list] of runs.entries()) {
        const run = [network, { ...options, workers: workers[k] }];
        list.push(await page.evaluate(([n, o]) => window.netrel.estimate(n, o), run));
      }
    }
    results.push(runs.map((list) => list.toSorted((a, b) => a.seconds - b.seconds)[1]));
  }
  writeFileSync(file, JSON.stringify(results));
});

test("from Stop to the answer", async ({ page }) => {
  await openEngine(page);
  await page.evaluate((network) => window.netrel.estimate(network), lattice(3, 0.1));
  for (const [method, side] of [
    ["mincut", 20],
    ["blend", 20],
    ["splitting", 40],
    ["bounds", 40],
    ["exact", 12],
  ]) {
    const times = await page.evaluate(
      async ([network, method]) => {
        const times = [];
        for (const after of [200, 333, 470, 610, 900, 1500]) {
          const controller = new AbortController();
          const options = { method, samples: 1e15, precision: 1e-9, signal: controller.signal };
          const run = window.netrel.estimate(network, options).catch(() => {});
          await new Promise((done) => setTimeout(done, after));
          const pressed = performance.now();
          controller.abort();
          await run;
          times.push(performance.now() - pressed);
        }
        return times;
      },
      [lattice(side, 0.1), method],
    );
    console.log(`${method}, ${side}×${side} lattice: at worst ${Math.max(...times).toFixed(0)} ms of ${times.length}`);
  }
});
