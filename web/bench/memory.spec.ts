import { type Page, test } from "@playwright/test";
import { App } from "../tests/page";

/** Opens the app, and returns a function that prints the wasm memory of each live worker and the page's heap. */
async function watchMemory(page: Page, url: string): Promise<[App, (when: string) => Promise<void>]> {
  await page.addInitScript(() => {
    window.memory = new Map();
    window.Worker = class extends Worker {
      constructor(url) {
        super(url);
        this.addEventListener("message", ({ data }) => window.memory.set(this, data.bytes));
      }
      terminate() {
        window.memory.delete(this);
        super.terminate();
      }
    };
  });
  const app = new App(page);
  await page.goto(url);
  const session = await page.context().newCDPSession(page);
  const report = async (when: string) => {
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize } = await session.send("Runtime.getHeapUsage");
    const { nodes } = await session.send("Memory.getDOMCounters");
    const sizes = await page.evaluate(() => [...window.memory.values()].map((bytes) => Math.round(bytes / 2 ** 20)));
    console.log(`${when}: wasm ${sizes.join(" + ")} MB, page ${(usedSize / 2 ** 20).toFixed(1)} MB, ${nodes} nodes`);
  };
  return [app, report];
}

test("memory over a thousand edits", async ({ page }) => {
  test.setTimeout(900_000);
  const [app, report] = await watchMemory(page, "./?example=lattice&size=6&method=mincut&samples=2000&panel=answer");
  await app.button("Draw").click();
  const edits = [
    (i: number) => app.setQ(String(10 ** (-1 - i / 200))),
    () => app.drag("8", "15"),
    () => page.getByRole("slider").press("ArrowLeft"),
    () => app.drag("9", "16"),
    async () => {
      for (let i = 0; i < 3; i++) await app.button("Undo").click();
    },
  ];
  await app.settled();
  for (let i = 1; i <= 1000; i++) {
    await edits[(i - 1) % edits.length](i);
    await app.settled();
    if (i % 250 === 0) await report(`${i} edits, ${(await app.links()).length} links`);
  }
});

/** MINUTES=10 gives the run its full length. */
test("memory over a long run", async ({ page }) => {
  const seconds = 60 * Number(process.env.MINUTES ?? 0.2);
  test.setTimeout(1000 * seconds + 300_000);
  const [, report] = await watchMemory(
    page,
    "./?example=lattice&size=20&q=0.1&method=mincut&samples=1e15&panel=answer",
  );
  for (let quarter = 1; quarter <= 4; quarter++) {
    await page.waitForTimeout(250 * seconds);
    await report(`${(quarter * seconds) / 4} s of sampling`);
  }
});
