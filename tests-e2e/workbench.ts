import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type { LanguageName } from "../web/script/language-name.ts";
import { holdCode, releaseCode } from "./held-code.ts";
import { addLag } from "./lag.ts";

/** What a user can do on the page, found by role and name. */
export class Workbench {
  readonly page: Page;
  readonly runButton: Locator;
  readonly stopButton: Locator;
  readonly console: Locator;
  readonly status: Locator;

  constructor(page: Page) {
    this.page = page;
    this.runButton = page.getByRole("button", { name: "Run", exact: true });
    this.stopButton = page.getByRole("banner").getByRole("button", { name: "Stop" });
    this.console = page.getByRole("log");
    this.status = page.getByRole("banner").getByRole("status");
  }

  /** The editor loads only once a test has asked for it. */
  get editor(): Locator {
    releaseCode(this.page.context(), "editor");
    return this.page.locator(".monaco-editor .view-lines");
  }

  get failedLine(): Locator {
    return this.editor.page().locator(".view-overlays .failed-line");
  }

  async openLink(source: string, language?: LanguageName): Promise<void> {
    await this.page.goto(`./#/new?${language ? `language=${language}&` : ""}code=${encodeURIComponent(source)}`);
    await expect(this.status).toHaveText("Ready");
  }

  async runLink(source: string, language?: LanguageName): Promise<void> {
    await this.openLink(source, language);
    await this.runButton.click();
  }

  /** Replaces the script by pasting over it, which closes no brackets and indents nothing. */
  async write(source: string): Promise<void> {
    await this.editor.click();
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), source);
    await this.page.keyboard.press("ControlOrMeta+V");
    await expect(this.editor).toContainText(source.trim().slice(-12));
  }

  async typeAtEnd(text: string): Promise<void> {
    await this.editor.click();
    await this.page.keyboard.press("ControlOrMeta+End");
    await this.page.keyboard.type(text);
  }

  async dropFile(name: string, content: string | Uint8Array): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(file.base64), (byte) => byte.charCodeAt(0))], file.name));
        return transfer;
      },
      { name, base64: Buffer.from(content).toString("base64") },
    );
    await this.page.getByRole("main").dispatchEvent("drop", { dataTransfer });
    await expect(this.page.getByText(`Added ${name}`)).toBeVisible();
  }

  grid(name: string): Locator {
    const [grid, summary] = (["grid", "treegrid"] as const).map((role) =>
      this.page.getByRole(role, { name, exact: true }),
    );
    return (grid as Locator).or(summary as Locator);
  }

  /** The text of the cells that a grid shows, without its header. */
  rows(name: string): Promise<string[][]> {
    return this.grid(name).evaluate((grid) =>
      Array.from(grid.querySelectorAll("[role=row]:has([role=gridcell])"), (row) =>
        Array.from(row.children, (cell) => cell.textContent),
      ),
    );
  }

  async expectTicking(name: string): Promise<void> {
    for (let change = 0; change < 3; change++) {
      const before = await this.rows(name);
      await expect.poll(() => this.rows(name), { intervals: [100] }).not.toEqual(before);
    }
  }
}

/** Also fails any test in which the page throws, breaks its policy or asks for a file that is not there. */
export const test = base.extend<{ workbench: Workbench }>({
  permissions: ["clipboard-read", "clipboard-write"],
  workbench: async ({ page, context }, use): Promise<void> => {
    const problems: string[] = [];
    context.on("weberror", (error) => problems.push(String(error.error().stack)));
    context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    context.on("response", (response) => response.status() >= 400 && problems.push(response.url()));
    await context.addInitScript(() =>
      addEventListener("securitypolicyviolation", (event) => console.error(`Policy: ${event.violatedDirective}`)),
    );
    await addLag(context);
    await holdCode(context);
    await use(new Workbench(page));
    expect(problems).toEqual([]);
  },
});
