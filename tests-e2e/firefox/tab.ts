import { test as base, expect } from "@playwright/test";
import type { Browser, BrowserContext, ElementHandle, Page } from "puppeteer-core";
import { launchFirefox } from "./launch.ts";

const EDITOR: string = ".monaco-editor .view-lines";

/** What a user can do on the page, in a Firefox tab with storage of its own. */
export class Tab {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  async open(hash: string): Promise<void> {
    await this.page.goto(`${process.env.TICKPAD_TEST_URL}${hash}`);
  }

  async openLink(source: string): Promise<void> {
    await this.open(`#/new?code=${encodeURIComponent(source)}`);
    await this.expectStatus("Ready");
  }

  async runLink(source: string): Promise<void> {
    await this.openLink(source);
    await this.press("Run");
  }

  /** Clicks the button, link or checkbox that has this text, before any hint of its key. */
  async press(text: string): Promise<void> {
    const find = (wanted: string): Element | undefined =>
      Array.from(document.querySelectorAll("button, a, sp-link, sp-checkbox")).find(
        (control) => control.textContent.replace(/(Ctrl|⌘).*/s, "").trim() === wanted && control.checkVisibility(),
      );
    const control = await this.page.waitForFunction(find, {}, text);
    await (control as ElementHandle).click();
  }

  async pressWithControl(key: "a" | "v" | "End"): Promise<void> {
    const modifier = process.platform === "darwin" ? "Meta" : "Control";
    await this.page.keyboard.down(modifier);
    await this.page.keyboard.press(key);
    await this.page.keyboard.up(modifier);
  }

  /** Replaces the script by pasting over it, which closes no brackets and indents nothing. */
  async write(source: string): Promise<void> {
    await this.page.locator(".monaco-editor").click();
    await this.pressWithControl("a");
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), source);
    await this.pressWithControl("v");
    await this.expectScript(source.trim().slice(-12));
  }

  async typeAtEnd(text: string): Promise<void> {
    await this.page.locator(".monaco-editor").click();
    await this.pressWithControl("End");
    await this.page.keyboard.type(text);
  }

  /** Monaco's spaces do not break. */
  text(selector: string): Promise<string> {
    return this.page.$$eval(selector, (found) => found.map((part) => part.textContent.replace(/\s+/g, " ")).join());
  }

  async expectText(selector: string, text: string | RegExp): Promise<void> {
    await expect.poll(() => this.text(selector)).toMatch(text);
  }

  expectScript(text: string): Promise<void> {
    return this.expectText(EDITOR, text);
  }

  expectConsole(text: string | RegExp): Promise<void> {
    return this.expectText("[role=log]", text);
  }

  expectStatus(text: string): Promise<void> {
    return this.expectText("header [role=status]", text);
  }

  /** The text of the cells that a grid shows, without its header. With no name, those of every grid. */
  rows(name?: string): Promise<string[][]> {
    const grid = name === undefined ? "[role=grid]" : `[role=grid][aria-label="${name}"]`;
    return this.page.$$eval(`${grid} [role=row]:has([role=gridcell])`, (rows) =>
      rows.map((row) => Array.from(row.children, (cell) => cell.textContent)),
    );
  }

  async expectTicking(name: string): Promise<void> {
    for (let change = 0; change < 3; change++) {
      const before = await this.rows(name);
      await expect.poll(() => this.rows(name), { intervals: [100] }).not.toEqual(before);
    }
  }
}

interface Fixtures {
  /** Opens a tab that shares no storage with the others. The test fails if its page throws or logs an error. */
  readonly newTab: () => Promise<Tab>;
  readonly tab: Tab;
}

export const test = base.extend<Fixtures, { readonly firefox: Browser }>({
  firefox: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use): Promise<void> => {
      const firefox = await launchFirefox();
      await use(firefox);
      await firefox.close();
    },
    { scope: "worker" },
  ],
  newTab: async ({ firefox }, use): Promise<void> => {
    const contexts: BrowserContext[] = [];
    const problems: string[] = [];
    await use(async (): Promise<Tab> => {
      const context = await firefox.createBrowserContext();
      contexts.push(context);
      const page = await context.newPage();
      page.on("pageerror", (error) => problems.push(String(error)));
      page.on("console", (message) => void (message.type() === "error" && problems.push(message.text())));
      return new Tab(page);
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(problems).toEqual([]);
  },
  tab: async ({ newTab }, use): Promise<void> => use(await newTab()),
});
