import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { parseJson } from "../json/json-value.ts";
import { legalColumnNames } from "./column-names.ts";
import { MOST_HELD_BYTES } from "./text-limits.ts";

const keysOf = (count, value = 1) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, value]));
const long = (start, filler, end) =>
  Buffer.concat([Buffer.from(start), Buffer.alloc(MOST_HELD_BYTES + 2 ** 23, filler), Buffer.from(end)]);

test.each([
  ["readCsv", "has 10,001 columns, and a file can have 10,000 at most", () => `${"a,".repeat(10_000)}a`],
  [
    "readJson",
    "has 12,000 columns, and a file can have 10,000 at most",
    () => JSON.stringify([keysOf(120, keysOf(100))]),
  ],
  ["readCsv", "a heading can have 10,000 characters at most", () => `a,${"b".repeat(10_001)}\n1,2`],
  [
    "readJson",
    "a heading can have 10,000 characters at most",
    () => JSON.stringify([{ ["a".repeat(9_999)]: keysOf(2) }]),
  ],
  ["readCsv", "row that starts on its line 3 is longer than 64 MB", () => long('a,b\n1,2\n3,"', "x", '"\n')],
  ["readJson", "value that reaches its line 2 is longer than 64 MB", () => long('[\n{"a":"', "x", '"}]')],
  [
    "readJson",
    "value that reaches its line 1 is longer than 64 MB",
    () => long('[{"a":["', `${"x".repeat(999)}","`, '"]}]'),
  ],
])("%s refuses a file: %s", async (reader, message, contentOf) => {
  const rig = await createRig();
  await expect(rig[reader](Buffer.from(contentOf()))).rejects.toThrow(message);
});

test("a file may have 10,000 columns, of which half settle the doubts of the rest", async () => {
  const { readCsv } = await createRig();
  const table = await readCsv(Buffer.from(`${"a;".repeat(9_999)}a\n${"1,5;1,500;".repeat(5_000).slice(0, -1)}`));
  expect(table.view("a", "a_10000").toRows()).toEqual([{ a: 1.5, a_10000: 1.5 }]);
});

test("equal headings are numbered in one pass", () => {
  expect(legalColumnNames(Array(100_000).fill("a")).at(-1)).toBe("a_100000");
  expect(legalColumnNames(["a b", "a b", "a_b", "a_b_3", "a_b"])).toEqual(["a_b_2", "a_b_4", "a_b", "a_b_3", "a_b_5"]);
});

test("a long keeps its digits beside a string of millions of escapes", () => {
  const [text, quoted, number] = parseJson(`["${"\\n".repeat(8_000_000)}","\\"NaN\\\\",1234567890123456789]`);
  expect([text.length, quoted, number]).toEqual([8_000_000, '"NaN\\', 1234567890123456789n]);
});
