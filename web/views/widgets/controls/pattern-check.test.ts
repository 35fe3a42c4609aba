import { expect, test } from "vitest";
import { compilePattern, type PatternCheck } from "./pattern-check.ts";

test.each([
  ["[A-Z]{2}|x", "AB", ""],
  ["[A-Z]{2}|x", "ABx", "format"],
  ["(?i)^(?<word>\\p{L}+)\\u0021$", "Émile!", ""],
  ["[(?=]\\\\1", "=\\1", ""],
  ["(a+)+b", "a".repeat(5_000), "format"],
  ["(a?){900}", "a".repeat(99_000), "too long"],
])("%s", (pattern, text, fault) => {
  expect((compilePattern(pattern) as PatternCheck)(text)).toMatch(new RegExp(fault || "^$"));
});

test.each([
  ["(?!a)b", "a lookahead"],
  ["(?<=a)b", "a lookbehind"],
  ["(a)\\1", "a backreference"],
  ["(a", "pattern cannot be read: missing closing )"],
  ["a{1000}".repeat(6), "repeats too much"],
  ["a".repeat(501), "500 characters at most"],
])("%s is refused", (pattern, message) => {
  expect(String(compilePattern(pattern))).toContain(message);
});
