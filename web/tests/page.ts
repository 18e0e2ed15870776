import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Network, Options, Result } from "../engine/protocol";
import { outcomeOf } from "./host";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A node by its id, a link as `{ link: id }`, or a place on the canvas in fractions of its size. */
export type Place = string | { readonly link: string } | readonly [x: number, y: number];

/** The network file that `netrel example` writes. */
export function exampleFile(...args: string[]): string {
  return execFileSync("go", ["run", "./cmd/netrel", "example", ...args], { encoding: "utf8" });
}

/** The app as a user meets it. It acts only by pointer, touch and key; it peeks at state only to aim and to check. */
export class App {
  readonly canvas: Locator;
  readonly headline: Locator;
  readonly inspector: Locator;
  readonly dialog: Locator;
  readonly panel: Locator;
  readonly message: Locator;

  constructor(readonly page: Page) {
    this.canvas = page.getByRole("application");
    this.headline = page.locator("netrel-headline");
    this.inspector = page.getByRole("group", { name: "Selection" });
    this.dialog = page.getByRole("dialog");
    this.panel = page.getByRole("tabpanel");
    this.message = page.locator("netrel-app .message");
  }

  /** Loads the page and waits for its first answer. */
  static async visit(page: Page, url = "./"): Promise<App> {
    const app = new App(page);
    await page.goto(url);
    await app.settled();
    return app;
  }

  /** Loads the page and opens the bridge: links 1 to 5 are A-B, A-C, B-C, B-D and C-D, and q is 0.1. */
  static async withBridge(page: Page): Promise<App> {
    const app = await App.visit(page);
    await app.openExample("Bridge");
    await app.expectAnswer("0.02152");
    return app;
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name: string | RegExp): Locator {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  async fill(name: string | RegExp, text: string): Promise<void> {
    await this.field(name).fill(text);
    await this.page.keyboard.press("Enter");
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async setQ(text: string): Promise<void> {
    await this.fill(/ of each link$/, text);
  }

  /** Clicks the tab, after its group if another group is open. */
  async tab(title: string): Promise<void> {
    const tab = this.page.getByRole("tab", { name: title, exact: true });
    await this.page.locator(".panels button:visible").first().waitFor();
    if (await tab.isVisible()) return tab.click();
    await this.page.locator(`.groups button[title*="${title}"]`).click();
    if ((await tab.getAttribute("aria-selected")) !== "true") await tab.click();
  }

  /** Chooses the method in its tab, which is left open. */
  async chooseMethod(name: string): Promise<void> {
    if (!(await this.page.getByRole("tab", { name: "Method", selected: true }).isVisible())) await this.tab("Method");
    await this.panel.getByRole("combobox", { name: "Method" }).selectOption(name);
  }

  /** Gives the runs that follow these options, through the attribute. */
  async useOptions(options: Options): Promise<void> {
    await outcomeOf(this.page.locator("netrel-app"), { options: JSON.stringify(options) });
  }

  async openExample(title: string, size?: number): Promise<void> {
    await this.button("Examples").click();
    if (size) await this.dialog.getByRole("spinbutton", { name: `${title}:` }).fill(String(size));
    await this.dialog.getByRole("button", { name: new RegExp(`^${title} [A-Z]`) }).click();
    await expect(this.dialog).toBeHidden();
  }

  async openFile(name: string, content: string | Buffer): Promise<void> {
    await this.button("Open").click();
    const chooser = this.page.waitForEvent("filechooser");
    await this.button("Choose a file").click();
    await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }

  /** Drags a file in from outside the browser. */
  async dropFile(path: string): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    const drag = { ...(await this.at([0.5, 0.5])), data: { items: [], files: [path], dragOperationsMask: 1 } };
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      await session.send("Input.dispatchDragEvent", { type, ...drag });
    }
  }

  /** The file that a click on the button downloads. */
  async download(button: Locator): Promise<{ name: string; content: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return { name: download.suggestedFilename(), content: readFileSync(await download.path()) };
  }

  /** Where a place lies in the viewport. */
  at(place: Place): Promise<Point> {
    return this.page.locator("netrel-editor").evaluate(async (editor, place) => {
      // The view learns of a new size after the callbacks of a frame, so one frame is not enough.
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      const { left, top, width, height } = editor.getBoundingClientRect();
      const item = typeof place === "string" ? { part: "nodes", id: place } : { part: "links", id: place.link };
      const { x, y } = Array.isArray(place)
        ? { x: place[0] * width, y: place[1] * height }
        : editor.projection.locate(item);
      return { x: left + x, y: top + y };
    }, place);
  }

  async click(place: Place, modifier?: "Shift"): Promise<void> {
    const { x, y } = await this.at(place);
    if (modifier) await this.page.keyboard.down(modifier);
    await this.page.mouse.click(x, y);
    if (modifier) await this.page.keyboard.up(modifier);
  }

  async doubleClick(place: Place): Promise<void> {
    const { x, y } = await this.at(place);
    await this.page.mouse.dblclick(x, y);
  }

  /** `midway` runs at the end of the way, before the button is let go. */
  async drag(from: Place, to: Place, midway?: () => Promise<void>): Promise<void> {
    const [start, end] = [await this.at(from), await this.at(to)];
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 3 });
    await midway?.();
    await this.page.mouse.up();
  }

  async tap(place: Place): Promise<void> {
    const { x, y } = await this.at(place);
    await this.page.touchscreen.tap(x, y);
  }

  /** Moves one finger for each stroke, all at once. */
  async swipe(...strokes: (readonly [from: Place, to: Place])[]): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    const ends = await Promise.all(strokes.map(([from, to]) => Promise.all([this.at(from), this.at(to)])));
    const fingers = (t: number) =>
      ends.map(([a, b], id) => ({ id, x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }));
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(0) });
    for (const t of [0.25, 0.5, 0.75, 1]) {
      await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(t) });
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  /** Runs the steps while calls to the engine queue up, as behind a busy worker, and then has the queue answered. */
  async whileBusy(steps: () => Promise<void>): Promise<void> {
    const release = await this.page.evaluateHandle(() => {
      const post = Worker.prototype.postMessage;
      window.held = [];
      Worker.prototype.postMessage = function (message) {
        if (!["call", "abort"].includes(message.kind)) post.call(this, message);
        else window.held.push({ name: message.name, send: () => post.call(this, message) });
      };
      return () => {
        Worker.prototype.postMessage = post;
        for (const { send } of window.held) send();
      };
    });
    try {
      await steps();
    } finally {
      await release.evaluate((release) => release());
    }
    // Short calls are answered in the order in which they came.
    await this.page.locator("netrel-editor").evaluate(({ store }) => store.engine.call("methods", null).then(() => {}));
  }

  /** Puts another element in the place of the page's own. */
  async replace(markup: string): Promise<void> {
    await this.page.locator("main").evaluate((main, markup) => {
      main.replaceChildren();
      localStorage.clear();
      main.innerHTML = markup;
    }, markup);
    await expect(this.canvas).toBeVisible();
  }

  network(): Promise<Network> {
    return this.page.locator("netrel-app").evaluate((app) => app.network);
  }

  /** The links as "A-B", in order. */
  async links(): Promise<string[]> {
    return (await this.network()).links.map(({ from, to }) => `${from}-${to}`);
  }

  /**
   * Waits for the run that follows the latest edit, and returns its result if it has one.
   * An answer that arrives moves the tabs and the pane, so a click on those must wait for it.
   */
  async settled(): Promise<Result | null> {
    await expect(this.headline.locator('.answer[aria-busy="false"]:not([data-status="running"])')).toBeAttached();
    return this.page.locator("netrel-app").evaluate((app) => app.result);
  }

  /** Waits until the current answer, and no stale one, holds the text. */
  async expectAnswer(text: string | RegExp): Promise<void> {
    await expect(this.headline.locator('.answer[aria-busy="false"]')).toContainText(text);
  }

  async expectAccessible(): Promise<void> {
    // What is outdated is faded on purpose, and would be judged for its contrast.
    await expect(this.page.locator('[aria-busy="true"], [inert]')).toHaveCount(0);
    // The legacy mode differs only in skipping frames, of which there are none, and opens no second page.
    const axe = new AxeBuilder({ page: this.page }).setLegacyMode().options({ resultTypes: ["violations"] });
    const { violations } = await axe.analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html} ${nodes[0]?.failureSummary}`)).toEqual([]);
  }
}
