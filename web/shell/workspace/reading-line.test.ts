import { expect, test } from "vitest";
import { readingLine } from "./reading-line.ts";

test.each([
  ["seattle-weather.csv", 'const seattleWeatherTable = await readCsv("seattle-weather.csv");'],
  ["class.csv", 'const classTable = await readCsv("class.csv");'],
  ["2024.csv", 'const table = await readCsv("2024.csv");'],
  ["log.jsonl.gz", 'const logTable = await readJson("log.jsonl.gz");'],
  ["sales-2024.csv", 'const sales2024Table = await readCsv("sales-2024.csv");'],
  ["a.feather", 'const aTable = await readArrow("a.feather");'],
  ["A.PARQUET", 'const aTable = await readParquet("A.PARQUET");'],
  ['Q1 "final".csv', 'const q1FinalTable = await readCsv("Q1 \\"final\\".csv");'],
])("%s", (name, line) => {
  expect(readingLine(name)).toBe(line);
});
