import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";

const netrel = (args, input?) => execFileSync("go", ["run", "./cmd/netrel", ...args], { input, encoding: "utf8" });
const dodecahedron = JSON.parse(netrel(["example", "dodecahedron", "--q", "0.1"]));
const TRUTH = 0.002879601253393;

/** A page with no element on it, which lets the test reach the workers that netrel starts. */
test.beforeEach(async ({ page }) => {
  await page.route("**/blank.html", (route) =>
    route.fulfill({ contentType: "text/html", body: "<title>blank</title>" }),
  );
  await page.goto("blank.html");
  await page.evaluate(async () => {
    window.workers = [];
    window.Worker = class extends Worker {
      constructor(url) {
        super(url);
        window.workers.push(this);
      }
    };
    window.netrel = await import("./netrel.js");
  });
});

const estimate = (page, options, network = dodecahedron) =>
  page.evaluate(([network, options]) => window.netrel.estimate(network, options), [network, options]);

test("every method gives the native answer, on any number of workers", async ({ page }) => {
  const methods = JSON.parse(netrel(["methods", "--json"])).map(({ name }) => name);
  const flags = ["compare", "-", "--json", "--samples", "3000", "--seed", "7", "--methods", methods.join()];
  const { rows } = JSON.parse(netrel(flags, JSON.stringify(dodecahedron)));
  expect(rows.length).toBeGreaterThan(3);
  for (const { method, result: native, error } of rows) {
    if (error) {
      await expect(estimate(page, { method }), "it is refused alike").rejects.toThrow(error);
      continue;
    }
    const one = await estimate(page, { method, samples: 3000, seed: 7, workers: 1 });
    const three = await estimate(page, { method, samples: 3000, seed: 7, workers: 3 });
    expect(three.unreliability, method).toBe(one.unreliability);
    expect(Math.abs(one.unreliability / native.unreliability - 1), method).toBeLessThan(1e-9);
  }
});

test("aborting keeps the estimate so far, and the engine goes on", async ({ page }) => {
  const result = await page.evaluate((network) => {
    const controller = new AbortController();
    const onProgress = ({ result }) => result?.samples > 50_000 && controller.abort();
    return window.netrel.estimate(network, { method: "mincut", samples: 1e12, signal: controller.signal, onProgress });
  }, dodecahedron);
  expect(result.stop).toBe("interrupted");
  expect(result.samples).toBeGreaterThan(50_000);
  expect(Math.abs(result.unreliability / TRUTH - 1)).toBeLessThan(0.03);
  expect((await estimate(page, {})).kind).toBe("exact");
});

test("aborting does not wait for the engine to load", async ({ page }) => {
  await page.route("**/netrel.wasm*", () => {});
  const code = await page.evaluate(
    (network) => window.netrel.estimate(network, { signal: AbortSignal.timeout(1) }).catch((error) => error.code),
    dodecahedron,
  );
  expect(code).toBe("interrupted");
});

test("aborting reaches into an exact sweep", async ({ page }) => {
  const lattice = JSON.parse(netrel(["example", "lattice", "--size", "12"]));
  const code = await page.evaluate((network) => {
    const controller = new AbortController();
    const options = { method: "exact", states: 5e7, signal: controller.signal, onProgress: () => controller.abort() };
    return window.netrel.estimate(network, options).catch((error) => error.code);
  }, lattice);
  expect(code).toBe("interrupted");
});

test("aborting does not wait for a worker that is deaf to it, and the engine goes on", async ({ page }) => {
  await estimate(page, {});
  const code = await page.evaluate((network) => {
    const controller = new AbortController();
    const [worker] = window.workers;
    const post = worker.postMessage.bind(worker);
    worker.postMessage = (message) => {
      if (message.name === "estimate") controller.abort();
      else post(message);
    };
    return window.netrel.estimate(network, { signal: controller.signal }).catch((error) => error.code);
  }, dodecahedron);
  expect(code).toBe("interrupted");
  expect((await estimate(page, {})).kind).toBe("exact");
});

for (const [name, victim, silently] of [
  ["a worker that crashes", 1, false],
  ["a worker that ends without a word", 1, true],
  ["a coordinator that ends without a word", 0, true],
]) {
  test(`${name} is replaced, and the answer is the same`, async ({ page }) => {
    const options = { method: "crude", samples: 2e7, seed: 3, workers: 2 };
    const { result, started, killed } = await page.evaluate(
      async ([network, options, victim, silently]) => {
        let killed = 0;
        const onProgress = ({ result }) => {
          if (!(result?.samples > 5e6) || killed) return;
          killed = window.workers.length;
          window.workers[victim].terminate();
          if (!silently) window.workers[victim].dispatchEvent(new ErrorEvent("error", { message: "crashed" }));
        };
        const result = await window.netrel.estimate(network, { ...options, onProgress });
        return { result, started: window.workers.length, killed };
      },
      [dodecahedron, options, victim, silently],
    );
    expect(killed).toBeGreaterThan(0);
    expect(started).toBeGreaterThan(killed);
    expect(result.samples).toBe(2e7);
    expect(result.unreliability).toBe((await estimate(page, options)).unreliability);
  });
}

test("bad input is refused with its place and cause", async ({ page }) => {
  const refusal = (network, options) =>
    page.evaluate(
      ([network, options]) =>
        window.netrel.estimate(network, options).catch(({ code, message, problems }) => ({ code, message, problems })),
      [network, options],
    );
  const links = dodecahedron.links.map((link, i) => (i === 2 ? { ...link, q: 1.5 } : link));
  expect(await refusal({ ...dodecahedron, links }, {})).toMatchObject({
    code: "network",
    problems: [{ part: "link", index: 2, code: "bad-probability" }],
  });
  expect((await refusal({ ...dodecahedron, q: Number.NaN }, {})).message).toContain("q is NaN");
  expect((await refusal(dodecahedron, { samples: 1000.5 })).message).toContain("must be a whole number");
  const loose = { q: 0.1, nodes: [{ id: 1 }, { id: 2 }], links: [{ from: 1, to: 2, p: 0.5 }], terminals: [1, 2] };
  expect(await estimate(page, { sample: 5 }, loose)).toMatchObject({
    unreliability: expect.closeTo(0.1, 12),
    warnings: [{ message: expect.stringMatching(/links\[0].*"p"/) }, { code: "unknown-option" }],
  });
  expect((await refusal(dodecahedron, { method: "magic" })).message).toContain('no method "magic"');
});
