import type { Locator, Page } from "@playwright/test";
import type { Overlay } from "../document/overlay";
import { App } from "./page";

/** The app, with what the tests of its panels have in common. */
export class Panels extends App {
  /** The line that says what is painted on the canvas. */
  readonly caption: Locator;

  constructor(page: Page) {
    super(page);
    this.caption = page.locator("netrel-editor .caption").getByRole("status");
  }

  control(label: string): Locator {
    const roles = ["combobox", "spinbutton", "textbox", "checkbox"] as const;
    return roles
      .map((role) => this.panel.getByRole(role, { name: label, exact: true }))
      .reduce((either, other) => either.or(other));
  }

  async choose(label: string, value: string): Promise<void> {
    await this.control(label).selectOption(value);
  }

  async type(label: string, text: string): Promise<void> {
    await this.control(label).fill(text);
    await this.press("Tab");
  }

  /** What is shown as current; an outdated result is inert. */
  current(selector: string): Locator {
    return this.panel.locator(`${selector}:not([inert] *)`);
  }

  fact(name: string): Locator {
    return this.current(`dt:text-is("${name}") + dd`);
  }

  chart(title: string): Locator {
    return this.current("netrel-chart").filter({ hasText: title }).getByRole("img");
  }

  /** The rows of a saved table, by the names of its columns. */
  async csv(title: string): Promise<Record<string, string>[]> {
    const { content } = await this.download(this.button(`Save “${title}” as CSV`));
    const [header = [], ...rows] = content
      .toString()
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
    return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i] ?? ""])));
  }

  overlay(): Promise<(Omit<Overlay, "heat"> & { heat: [number, number][] }) | null> {
    return this.page.locator("netrel-editor").evaluate(({ store: { overlay } }) => {
      return overlay && { ...overlay, heat: [...(overlay.heat ?? [])] };
    });
  }
}
