import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { unzipSync, zipSync } from "fflate";
import { test } from "./workbench.ts";

const REPORT = readFileSync(new URL("../web/io/excel/fixtures/report.xlsx", import.meta.url));

function previewOn(page) {
  const root = page.locator("tp-file-preview");
  return {
    root,
    line: root.getByRole("code"),
    cells: root.getByRole("cell"),
    button: (name) => root.getByRole("button", { name, exact: true }),
    guess: (label) => root.getByLabel(label, { exact: true }).locator("option:checked"),
    choose: (label, text) => root.getByLabel(label, { exact: true }).selectOption({ label: text }),
  };
}

test("a doubt is settled in the preview, and the line reads the file so", async ({ page, workbench }) => {
  const { root, line, cells, button, guess, choose } = previewOn(page);
  await workbench.runLink(`const clock = timeTable("PT0.1S");`);
  await workbench.dropFile("sales.csv", "Sales\n\nDay;Shop;Amount\n03/04/2024;007;1.234,50 €\n");
  await expect(root).toContainText("may start with the day or the month");
  await button('{ dateOrder: "dmy" }').click();
  await expect(cells).toHaveText(["2024-04-03", "007", "1.234,50 €"]);
  await expect(guess("Delimiter")).toHaveText("Auto: Semicolon");
  await expect(guess("Date order")).toHaveText("Day first");
  expect((await new AxeBuilder({ page }).include("tp-notices").analyze()).violations).toEqual([]);

  await button('{ types: { Amount: "double" } }').click();
  await choose("Date order", "Month first");
  await expect(cells).toHaveText(["2024-03-04", "007", "1234.5"]);

  await choose("Type of Shop", "boolean");
  await expect(root).toContainText('has "007" in the column Shop');
  await choose("Type of Shop", "int");
  await button("{ skipLines: 2 }").click();
  await expect(cells).toHaveText(["2024-03-04", "7", "1234.5"]);
  await choose("Header", "One row");
  await expect(line).toHaveText(
    'const salesTable = await readCsv("sales.csv", { dateOrder: "mdy", skipLines: 2, header: true });',
  );
  await choose("Type of Amount", "double");
  await button("Insert line").click();
  await expect(workbench.editor).toContainText("await");
  await expect
    .poll(() => workbench.rows("salesTable"))
    .toEqual([["2024-03-04", "007", expect.stringMatching(/^1,?234.5/)]]);
  await expect(root).toHaveCount(0);
  await expect(workbench.console).toHaveText("");
});

test("a workbook's sheet is chosen, and the table is saved as a workbook", async ({ page, workbench }) => {
  const { line, cells, button, guess, choose } = previewOn(page);
  await workbench.runLink("const one = 1;");
  await workbench.dropFile("Report.XLSX", REPORT);
  await expect(guess("Sheet")).toHaveText("Auto: Sales 2024");
  await choose("Sheet", "Empty");
  await expect(cells).toHaveCount(0);
  await choose("Sheet", "Years");
  await button("{ headerRows: 2 }").click();
  await expect(line).toContainText('readExcel("Report.XLSX", { sheet: "Years", headerRows: 2 })');
  await button("Insert line").click();
  await expect(workbench.editor).toContainText("await");
  await expect(workbench.grid("reportTable").getByRole("columnheader").last()).toContainText("Sales_2024");

  await page.getByRole("button", { name: "More for reportTable" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "Download Excel" }).click();
  const parts = unzipSync(readFileSync(await (await download).path()));
  expect(Buffer.from(parts["xl/worksheets/sheet1.xml"]).toString()).toContain("Sales_2024");
});

test("a file of an archive is chosen, with its own reader", async ({ page, workbench }) => {
  const { line, cells, choose } = previewOn(page);
  await page.goto("./#/new");
  await workbench.dropFile("all.zip", zipSync({ "a.csv": Buffer.from("X\n1"), "b.json": Buffer.from('[{"Y":2}]') }));
  await expect(cells).toHaveText(["1"]);
  await choose("File", "b.json");
  await expect(cells).toHaveText(["2"]);
  await expect(line).toContainText('readJson("all.zip", { entry: "b.json" })');
});

test("a gzip of several members is read, and a bomb is refused", async ({ page, workbench }) => {
  const { root, cells, button } = previewOn(page);
  await workbench.runLink("const one = 1;");
  await workbench.dropFile("bomb.csv.gz", Buffer.concat(Array(64).fill(gzipSync(Buffer.alloc(2 ** 24, "1\n")))));
  await expect(root).toContainText("200 times its size");
  await page.getByRole("button", { name: "Dismiss" }).last().click();
  await workbench.dropFile("log.csv.gz", Buffer.concat([gzipSync("X\n1\n"), gzipSync("2\n")]));
  await expect(cells).toHaveText(["1", "2"]);
  await button("Insert line").click();
  await expect(workbench.editor).toContainText("await");
  await expect.poll(() => workbench.rows("logTable")).toEqual([["1"], ["2"]]);
});

test("a corrected line replaces the first, and several files become one table", async ({ page, workbench }) => {
  const { root, button } = previewOn(page);
  const text = "K,N\na,1\nb,2\nTotal,3\n";
  await workbench.runLink("const one = 1;");
  await expect(workbench.editor).toBeVisible();
  await workbench.dropFile("a.csv", text);
  await button("Insert line").click();
  await expect.poll(() => workbench.rows("aTable")).toHaveLength(3);
  const pick = async (files) => {
    const chooser = page.waitForEvent("filechooser");
    await page.getByRole("button", { name: "Add file" }).click();
    await (await chooser).setFiles(
      Object.entries(files).map(([name, content]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(content) })),
    );
  };
  await pick({ "a.csv": text });
  await button("{ skipLastLines: 1 }").press("Enter");
  await expect(button("Insert line")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(workbench.editor).toContainText("skipLastLines");
  await workbench.runButton.click();
  await expect.poll(() => workbench.rows("aTable")).toHaveLength(2);

  await pick({ "b.csv": "D\n03/04/2024", "c.csv": "D\n25/04/2024" });
  await expect(root.filter({ hasText: "b.csv" })).toContainText("It cannot be read so.");
  await page.getByRole("button", { name: "Insert for all" }).click();
  await expect
    .poll(() => workbench.rows("allTable"))
    .toEqual([
      ["2024-04-03", "b.csv"],
      ["2024-04-25", "c.csv"],
    ]);
});
