import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { compileAssignment } from "../formula.ts";
import { parseAssignment } from "../syntax/query-string.ts";
import { expectReferenceTables } from "../testing/reference-table.ts";
import { BASIC_FUNCTIONS, LIST_FUNCTIONS } from "./basic.ts";
import { COLOR_FUNCTIONS } from "./colors.ts";
import { JSON_FUNCTIONS } from "./json.ts";
import { MATH_FUNCTIONS } from "./math.ts";
import { PARSING_FUNCTIONS } from "./parsing.ts";
import { RANDOM_FUNCTIONS } from "./random.ts";
import { SORTING_FUNCTIONS } from "./sorting.ts";
import { STATISTIC_FUNCTIONS } from "./statistics.ts";
import { STRING_FUNCTIONS } from "./text.ts";

/** A twin is named in the row of its function. */
const withoutTwins = (entries) => entries.filter(({ name }) => !name.endsWith("Obj"));

test("the manual lists the functions as they are", () =>
  expectReferenceTables("functions.md", {
    Math: withoutTwins(MATH_FUNCTIONS),
    "Nulls and logic": withoutTwins(BASIC_FUNCTIONS),
    Lists: withoutTwins(LIST_FUNCTIONS),
    Statistics: withoutTwins(STATISTIC_FUNCTIONS),
    "Sorting and searching": withoutTwins(SORTING_FUNCTIONS),
    Random: RANDOM_FUNCTIONS,
    Parsing: PARSING_FUNCTIONS,
    Text: STRING_FUNCTIONS,
    JSON: JSON_FUNCTIONS,
    Colours: COLOR_FUNCTIONS,
  }));

async function isPure(formula) {
  const { engine } = await createRig({ X: 3, text: "1" });
  const context = { engine, wasm: engine.wasm, memory: new MemoryOwner(engine.wasm) };
  return compileAssignment(context, { columns: new Map() }, parseAssignment(`R = ${formula}`)).formula.expression
    .isPure;
}

test.each([
  ["lowerBin(X, 5) + upperBin(2.5, 5)", "lowerBin(X, X - 3)"],
  ["floorDiv(X, 2L)", "floorMod(X, 0)"],
  ["toIntExact(X) + negateExact(X)", "toByteExact(X)"],
  ["percentile(1, X, 2)", "percentile(X, X, 2)"],
  ["std(X, 2) + sum(sort(X, 2))", "wavg(vec(X), 2)"],
  ["or(true, false)", "and(true, false)"],
  ["parseBoolean(text)", "parseInt(text)"],
  ["repeat(X, 2)", "randomBool(2)"],
])("%s is pure, and %s is not", async (pure, impure) => {
  expect([await isPure(pure), await isPure(impure)]).toEqual([true, false]);
});
