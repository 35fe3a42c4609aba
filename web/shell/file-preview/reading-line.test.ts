import { expect, test } from "vitest";
import { planFor, readingLine } from "./reading-line.ts";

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
  expect(readingLine(name, planFor(name))).toBe(line);
});

test("options are written as a script would, whatever their text", () => {
  const options = { sheet: '"); x("', types: JSON.parse('{"__proto__":"int","a b":"long"}') };
  expect(readingLine("a.xlsx", { reader: "readExcel", options })).toBe(
    String.raw`const aTable = await readExcel("a.xlsx", { sheet: "\"); x(\"", types: { ["__proto__"]: "int", "a b": "long" } });`,
  );
});
