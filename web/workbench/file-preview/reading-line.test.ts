import { expect, test } from "vitest";
import { planFor, Reading, readingOfAll } from "./reading-line.ts";

test.each([
  ["seattle-weather.csv", 'const seattleWeatherTable = await readCsv("seattle-weather.csv");'],
  ["class.csv", 'const classTable = await readCsv("class.csv");'],
  ["2024.csv", 'const table = await readCsv("2024.csv");'],
  ["log.jsonl.gz", 'const logTable = await readJson("log.jsonl.gz");'],
  ["sales-2024.csv", 'const sales2024Table = await readCsv("sales-2024.csv");'],
  ["a.feather", 'const aTable = await readArrow("a.feather");'],
  ["Book1.XLSX", 'const book1Table = await readExcel("Book1.XLSX");'],
  ["a.json.zip", 'const aTable = await readJson("a.json.zip");'],
  ["a.zip", 'const aTable = await readCsv("a.zip");'],
  ["A.PARQUET", 'const aTable = await readParquet("A.PARQUET");'],
  ['Q1 "final".csv', 'const q1FinalTable = await readCsv("Q1 \\"final\\".csv");'],
])("%s", (name, line) => {
  expect(new Reading([name], planFor(name)).lineFor()).toBe(line);
});

test("options are written as a script would, whatever their text", () => {
  const options = { sheet: '"); x("', types: JSON.parse('{"__proto__":"int","a b":"long"}') };
  expect(new Reading(["a.xlsx"], { reader: "readExcel", options }).lineFor()).toBe(
    String.raw`const aTable = await readExcel("a.xlsx", { sheet: "\"); x(\"", types: { ["__proto__"]: "int", "a b": "long" } });`,
  );
});

test.each([
  ['const aTable = await readExcel("a.xlsx", { sheet: "B" });', true, "aTable"],
  ['const aTable2 = await readCsv("a.xlsx", { header: true, sheet: "B" });', true, "aTable2"],
  ['const aTable = await readExcel("a.xlsx", { sheet: "A" });', false, "aTable2"],
  ['const aTable = await readExcel("A.xlsx", { sheet: "B" });', false, "aTable2"],
  ['const mine = await readExcel("a.xlsx", { sheet: "B" });', false, "aTable"],
  ["let aTable, aTable2;", false, "aTable3"],
])("beside %s", (old, replaces, variable) => {
  const reading = new Reading(["a.xlsx"], { reader: "readExcel", options: { sheet: "B", skipRows: 1 } });
  expect([reading.replaces(old), reading.lineFor(`x = 1\n${old}`).split(" ")[1]]).toEqual([replaces, variable]);
});

test("files of one format can be read as one table", () => {
  expect(readingOfAll(["a.csv", "b.tsv"]).lineFor()).toBe(
    'const allTable = await readCsv(["a.csv", "b.tsv"], { sourceColumn: "File" });',
  );
  expect([readingOfAll(["a.csv", "b.json"]), readingOfAll(["a.csv"])]).toEqual([undefined, undefined]);
});

test("in Python the variable is in snake_case, and an offer replaces the earlier one for the same sheet", () => {
  const reading = new Reading(["Q1 sales.xlsx"], { reader: "readExcel", options: { sheet: "North" } });
  const old = 'q1_sales_table2 = read_excel("Q1 sales.xlsx", sheet="North", skip_rows=1)';
  expect(reading.lineFor("", "python")).toMatch(/^const q1_sales_table = /);
  expect(reading.lineFor(old, "python")).toMatch(/^const q1_sales_table2 = /);
  expect([old, old.replace("North", "South")].map((line) => reading.replaces(line))).toEqual([true, false]);
});
