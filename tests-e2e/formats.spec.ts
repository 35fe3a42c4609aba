import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const SCRIPT = `
const _prices = inputTable(
  newTable(
    stringCol("Sym", "ACME", "BOLT"),
    doubleCol("Price", 1234.5, null),
    instantCol("At", "2024-07-04T13:30Z", "2024-07-05T09:00Z"),
  ),
  { keyCols: "Sym" },
);
const prices = _prices
  .formatColumns("Price = Decimal(\`#,##0.00\`)", "At = Date(\`MMM d, HH:mm\`)", "Sym = fg(NAVY)")
  .formatColumns("Price = Price > 1000 ? YELLOW : MAROON")
  .formatRowWhere("Price == 7", "PINK");
`;

const cellOf = (workbench, index) => workbench.grid("prices").getByRole("gridcell").nth(index);

test("patterns and colours show, and the text is readable in both themes", async ({ page, workbench }) => {
  await workbench.runLink(SCRIPT);
  await expect
    .poll(() => workbench.rows("prices"))
    .toEqual([
      ["ACME", "1,234.50", "Jul 4, 13:30"],
      ["BOLT", "null", "Jul 5, 09:00"],
    ]);
  await expect(cellOf(workbench, 0)).toHaveCSS("color", "rgb(0, 0, 128)");
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expect(cellOf(workbench, 1)).toHaveCSS("background-color", "rgb(255, 255, 0)");
    await expect(cellOf(workbench, 1)).toHaveCSS("color", "rgb(0, 0, 0)");
    await expect(cellOf(workbench, 4)).toHaveCSS("color", "rgb(255, 255, 255)");
  }
  await expect(cellOf(workbench, 0)).toHaveCSS("color", "rgb(115, 115, 185)");
});

test("colours follow the values as they tick", async ({ workbench }) => {
  await workbench.runLink(`${SCRIPT}
    let _count = 0;
    setInterval(() => _prices.add([{ Sym: "ACME", Price: _count++ % 2 ? 7 : 2000, At: null }]), 700);
  `);
  for (let round = 0; round < 2; round++) {
    await expect(cellOf(workbench, 2)).toHaveCSS("background-color", "rgb(255, 192, 203)");
    await expect(cellOf(workbench, 2)).toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
  }
});
