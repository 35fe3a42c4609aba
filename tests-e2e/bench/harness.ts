// Builds the benchmark's page, serves it on loopback, and measures in Chromium.

import { join } from "node:path";
import { type Browser, chromium, type Page } from "@playwright/test";
import { build, type InlineConfig, type PreviewServer, preview } from "vite";
import { codeTexts } from "../../web/build/code-modules.ts";
import { ensureChromium } from "../chromium.ts";
import { agree, type Checksum } from "./checksum.ts";
import type { Setup } from "./page.ts";
import type { EngineName } from "./trial.ts";

const CONFIG: InlineConfig = {
  configFile: false,
  root: import.meta.dirname,
  logLevel: "error",
  resolve: { alias: { tickpad: join(import.meta.dirname, "../../dist/lib/index.js") } },
  plugins: [codeTexts()],
  worker: { format: "es", plugins: () => [codeTexts()], rolldownOptions: { external: [/^node:/] } },
  build: { outDir: join(import.meta.dirname, "../../dist/bench"), emptyOutDir: true, minify: false },
  preview: {
    host: "127.0.0.1",
    port: 0,
    // An isolated page's clock has steps of 5 microseconds, not 100.
    headers: { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" },
  },
};

/** No name resolves, so an engine that reaches for a CDN fails. */
const ARGS: string[] = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

export class Harness {
  private readonly expected: Map<string, Checksum> = new Map();

  private constructor(
    readonly browser: Browser,
    private readonly server: PreviewServer,
  ) {}

  static async start(): Promise<Harness> {
    await build(CONFIG);
    return new Harness(await chromium.launch({ executablePath: ensureChromium(), args: ARGS }), await preview(CONFIG));
  }

  async inNewPage<Value>(action: (page: Page) => Promise<Value>): Promise<Value> {
    const page = await this.browser.newPage();
    try {
      await page.goto(this.server.resolvedUrls?.local[0] as string);
      return await action(page);
    } finally {
      await page.close();
    }
  }

  /** The same in a new profile, whose storage is on disk, where that of any other page is in memory. */
  async inProfile<Value>(action: (page: Page) => Promise<Value>): Promise<Value> {
    const context = await chromium.launchPersistentContext("", { executablePath: ensureChromium(), args: ARGS });
    try {
      const page = await context.newPage();
      await page.goto(this.server.resolvedUrls?.local[0] as string);
      return await action(page);
    } finally {
      await context.close();
    }
  }

  /** The times, or null if the engine has no such query. A wrong result throws. */
  async times(engine: EngineName, setup: Setup): Promise<number[] | null> {
    const measured = await this.inNewPage((page) =>
      page.evaluate((given) => benchmark.measure(given.engine, given.setup), { engine, setup }),
    );
    if (measured === null) return null;
    const key = JSON.stringify(setup);
    const expected =
      this.expected.get(key) ??
      (await this.inNewPage((page) => page.evaluate((given) => benchmark.expected(given), setup)));
    this.expected.set(key, expected);
    if (!agree(measured.checksum, expected)) {
      throw new Error(
        `${engine} is wrong in ${setup.workload.id}: its checksum is ${measured.checksum}, not ${expected}.`,
      );
    }
    return [...measured.times];
  }

  async close(): Promise<void> {
    await this.browser.close();
    await this.server.close();
  }
}
