import { BASIC_FUNCTIONS, LIST_FUNCTIONS } from "./basic.ts";
import { BUSINESS_FUNCTIONS } from "./business/functions.ts";
import { COLOR_FUNCTIONS } from "./colors.ts";
import { CONSTANTS } from "./constants.ts";
import { type LibraryConstant, type LibraryFunction, mergeByName } from "./definition.ts";
import { JSON_FUNCTIONS } from "./json.ts";
import { MATH_FUNCTIONS } from "./math.ts";
import { PARSING_FUNCTIONS } from "./parsing.ts";
import { RANDOM_FUNCTIONS } from "./random.ts";
import { SORTING_FUNCTIONS } from "./sorting.ts";
import { STATISTIC_FUNCTIONS } from "./statistics.ts";
import { STRING_FUNCTIONS } from "./text.ts";
import { TIME_FUNCTIONS } from "./time/functions.ts";

export const LIBRARY_FUNCTIONS: ReadonlyMap<string, LibraryFunction> = mergeByName([
  ...MATH_FUNCTIONS,
  ...BASIC_FUNCTIONS,
  ...LIST_FUNCTIONS,
  ...STATISTIC_FUNCTIONS,
  ...SORTING_FUNCTIONS,
  ...RANDOM_FUNCTIONS,
  ...PARSING_FUNCTIONS,
  ...STRING_FUNCTIONS,
  ...JSON_FUNCTIONS,
  ...COLOR_FUNCTIONS,
  ...TIME_FUNCTIONS,
  ...BUSINESS_FUNCTIONS,
]);

export const LIBRARY_CONSTANTS: ReadonlyMap<string, LibraryConstant> = new Map(
  CONSTANTS.map((constant) => [constant.name, constant]),
);
