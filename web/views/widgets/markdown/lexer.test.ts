import { expect, test } from "vitest";
import { tokensOf } from "./lexer.ts";

const mathIn = (tokens) =>
  tokens.flatMap((token) => (token.type === "math" ? [[token.text, token.isDisplay]] : mathIn(token.tokens ?? [])));

test.each([
  ["From 5$ and 6$ to $7, or $8-$9.", []],
  [String.raw`\$a\$ and ${"`$b$`"}`, []],
  ["So $a_1 * b_2 * c$.", [["a_1 * b_2 * c", false]]],
  ["So $$a$$ holds.", [["a", true]]],
  ["$$\na\n- b\n$$", [["a\n- b", true]]],
  ["Given\n$$\na\n- b\n$$\nso", [["a\n- b", true]]],
])("the math of %j", (text, math) => expect(mathIn(tokensOf(text))).toEqual(math));

test("a text that starts with a line break loses its common indent, and no other does", () => {
  const typesOf = (text) => tokensOf(text).flatMap(({ type }) => (type === "space" ? [] : type));
  expect(typesOf("\n    # A\n\n        b\n  ")).toEqual(["heading", "code"]);
  expect(typesOf("    # A")).toEqual(["code"]);
});

test.each(["> ", "- ", "**a "])("%j nests only so deep", (start) => {
  const nested = (depth) => `${start.repeat(depth)}x${start === "**a " ? " a**".repeat(depth) : ""}`;
  expect(() => tokensOf(nested(20))).not.toThrow();
  expect(() => tokensOf(nested(200))).toThrow("can nest 50 deep at most");
});
