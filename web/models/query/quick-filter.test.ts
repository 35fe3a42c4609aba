import { expect, test } from "vitest";
import { quickFilterCondition } from "./quick-filter.ts";

const COLUMN = { name: "X", type: "int" };

test("leading zeros go, and a million of them take no quadratic time", () => {
  expect(quickFilterCondition(COLUMN, "000 || 007 || 00.5 || 100")).toBe("X == 0 || X == 7 || X == 0.5 || X == 100");
  expect(() => quickFilterCondition(COLUMN, `${"0".repeat(1_000_000)}x`)).toThrow("does not suit");
});
