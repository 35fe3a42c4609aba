import { expect, test } from "vitest";
import { pythonSpelling } from "./python-advice.ts";

test.each([
  ["readCsv", { header: false }, "headless=True"],
  ["readExcel", { header: false }, "header=False"],
  ["readCsv", { skipBlankRows: false }, "ignore_empty_lines=False"],
  ["readJson", { types: { myId: "int" }, badRows: "skip" }, 'types={"myId": "int"}, bad_rows="skip"'],
])("for %s, %j is offered as %s", (reader, choice, keywords) => {
  expect(pythonSpelling(reader).choice(choice)).toBe(keywords);
});

test("functions have Python's names, and the file's own words stay", () => {
  const { prose } = pythonSpelling("readCsv");
  expect(prose('Its column myId has "readCsv", which readExcel reads. updateBy with Fill repeats it.')).toBe(
    'Its column myId has "readCsv", which read_excel reads. update_by with forward_fill repeats it.',
  );
});
