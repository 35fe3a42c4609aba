import { expect, test } from "vitest";
import { withFileNames } from "./file-names.ts";

const NAMES = new Map([
  ["a.csv", "a (imported).csv"],
  ["a (imported).csv", "a (imported) (imported).csv"],
  ["Bob's $&.csv", "Bob's $& (imported).csv"],
]);

test.each([
  [
    "/* it's */ f(['a.csv', `a.csv`], \"a.csv\")",
    "/* it's */ f(['a (imported).csv', `a (imported).csv`], \"a (imported).csv\")",
  ],
  ['f("a (imported).csv", "a.csv")', 'f("a (imported) (imported).csv", "a (imported).csv")'],
  ["f('Bob\\'s $&.csv', \"Bob's $&.csv\")", "f('Bob\\'s $& (imported).csv', \"Bob's $& (imported).csv\")"],
  ['t.where("File = `a.csv`")', 't.where("File = `a (imported).csv`")'],
])("%s gets the new names", (source, rewritten) => {
  expect(withFileNames(source, NAMES)).toBe(rewritten);
});

test("a name that is part of something else stays", () => {
  const source =
    'f("data.csv", "x/a.csv", site + "a.csv", "a.csv" + ".gz", { entry: "a.csv" }); download(t, "a.csv"); // a.csv';
  expect(withFileNames(source, NAMES)).toBe(source);
});
