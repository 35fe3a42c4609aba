import { expect, test } from "vitest";
import { caretIn } from "./rewrite-text.ts";

test.each([
  ["ax|bc", "AX|BC"],
  ["a1|bc", "a|bc"],
  ["1234|", "1,234|"],
  ["ax|bcd", "ax|bc"],
])("%s becomes %s", (old, text) => {
  expect(caretIn(text.replace("|", ""), old.replace("|", ""), old.indexOf("|"))).toBe(text.indexOf("|"));
});
