import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@playwright/test";
import { build } from "vite";
import { codeTexts } from "../web/build/code-modules.ts";
import { serveSite } from "../web/cli/site-server.ts";

/** Gives the paths of the modules that went into the page. */
async function buildPage(outDir) {
  const { output } = await build({
    configFile: false,
    logLevel: "error",
    root: fileURLToPath(new URL("blank-page", import.meta.url)),
    plugins: [codeTexts()],
    build: { outDir, rolldownOptions: { external: [/^node:/] } },
  });
  return output.flatMap((file) => file.moduleIds ?? []);
}

test("a grid and a chart tick on a blank page, styled, with no workbench and no worker", async ({ page }) => {
  const folder = await mkdtemp(join(tmpdir(), "tickpad-blank-"));
  const server = await serveSite(folder, 0);
  try {
    const modules = await buildPage(folder);
    expect(modules.filter((path) => path.includes("/web/views/")).length).toBeGreaterThan(0);
    expect(modules.filter((path) => /\/web\/(workbench|worker)\//.test(path))).toEqual([]);
    const unwanted = [];
    page.on("pageerror", (error) => unwanted.push(error.message));
    page.on("worker", (worker) => unwanted.push(worker.url()));
    await page.goto(server.url);

    const grid = page.getByRole("grid", { name: "ticks" });
    await expect(grid.getByRole("gridcell", { name: "144", exact: true })).toBeVisible();
    const rowCount = async () => Number(await grid.getAttribute("aria-rowcount"));
    const rows = await rowCount();
    await expect.poll(rowCount).toBeGreaterThan(rows);

    const chart = page.locator("tp-figure").getByRole("img", { name: /Squares/ });
    await expect(chart).toBeVisible();
    const drawing = () => page.locator("tp-figure canvas").evaluate((canvas) => canvas.toDataURL());
    const drawn = await drawing();
    await expect.poll(async () => (await drawing()) !== drawn).toBe(true);

    const row = grid.getByRole("row").nth(1);
    await expect(row).toHaveCSS("font-family", /monospace/);
    await expect(row).toHaveCSS("background-color", "rgb(255, 255, 255)");
    await expect(page.getByRole("button", { name: "Grid settings" })).toHaveCSS("height", "24px");
    await expect(page.locator("tp-figure")).toHaveCSS("font-family", /system-ui/);
    await expect(page.locator("tp-figure .charts")).toHaveCSS("display", "grid");
    await page.emulateMedia({ colorScheme: "dark" });
    await expect(row).toHaveCSS("background-color", "rgb(21, 27, 35)");
    await expect(page.locator("tp-figure")).toHaveCSS("color", "rgb(225, 231, 239)");

    await page.evaluate(() => runtime.close());
    for (const view of ["tp-grid", "tp-figure"]) await expect(page.locator(view)).toContainText("Frozen");
    await expect(page.locator("tp-grid")).not.toContainText("Live");
    expect(unwanted).toEqual([]);
  } finally {
    await server.close();
    await rm(folder, { recursive: true });
  }
});
