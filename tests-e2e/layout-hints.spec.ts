import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const SCRIPT = `
const _hints = LayoutHintBuilder.get()
  .freeze("Sym").atFront("Last").atBack("Id").hide("Note")
  .columnGroup("Quote", ["Bid", "Ask"], "PALE_BLUE").columnGroup("Market", ["Quote", "Size"]);
const _rows = emptyTable(50).update(
  "Id = i", "Bid = i + 10", "Note = \`secret\`", "Size = 5", "Sym = \`S\` + i", "Ask = i + 11", "Last = 7");
let quotes = _rows.setLayoutHints(_hints.setSearchBarAccess("Show"));
`;

test("hints arrange a grid, and the user's choices win", async ({ page, workbench }) => {
  await workbench.runLink(SCRIPT);
  const grid = workbench.grid("quotes");
  const header = (name) => grid.getByRole("columnheader", { name, exact: true });
  const firstRow = async () => (await workbench.rows("quotes"))[0]?.join(" ");
  await expect.poll(firstRow).toBe("S0 7 10 11 5 0");
  await expect(grid).toHaveAttribute("aria-rowcount", "53");
  await expect(header("Sym")).toHaveClass(/pinned/);
  await expect(header("Market")).toHaveAttribute("aria-colspan", "3");
  const [quote, bid, ask] = await Promise.all(["Quote", "Bid", "Ask"].map((name) => header(name).boundingBox()));
  expect([quote.x, quote.width, quote.y + quote.height]).toEqual([bid.x, bid.width + ask.width, bid.y]);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.waitForFunction(() => document.getAnimations().every((running) => !(running instanceof CSSTransition)));
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().include("tp-grid").analyze();
    expect(violations.filter(({ impact }) => impact !== "minor")).toEqual([]);
  }

  await header("Bid").click();
  await header("Bid").click();
  await expect.poll(firstRow).toBe("S49 7 59 60 5 49");
  await grid.getByRole("gridcell", { name: "S48" }).click();
  await expect(grid.locator(".cursor")).toHaveText("S48");

  await page.getByLabel("Search quotes").fill("secret");
  await expect.poll(firstRow).toBeUndefined();
  await header("Sym").click({ button: "right" });
  await page.getByRole("menuitem", { name: "Show Note" }).click();
  await expect.poll(firstRow).toContain("secret");

  await page.getByRole("button", { name: "Filter quotes" }).click();
  const prompt = page.getByLabel("Prompt", { exact: true });
  await prompt.fill(
    'quotes = _rows.setLayoutHints(LayoutHintBuilder.get().hide("Note", "Id").setSearchBarAccess("Hide")); 0',
  );
  await prompt.press("Enter");
  await expect.poll(firstRow).toBe("59 secret 5 S49 60 7");
  await expect(page.getByRole("button", { name: "Filter quotes" })).toBeHidden();
});

test("the small tools load when a script names them", async ({ workbench }) => {
  await workbench.runLink(`
    const _t = emptyTable(3).update("X = i % 2").where("i > 0").flatten();
    println(DataIndexer.getOrCreateDataIndex(_t, "X").table());
    println(diff(PartitionedTableFactory.ofTables(_t, _t).merge(), _t, 1), await timeTable("PT0.1S").awaitUpdate());`);
  await expect(workbench.console).toContainText(/\{1\}.*The size is 4.*true/s);
});
