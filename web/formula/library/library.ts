import { CONSTANTS } from "./constants.ts";
import { type LibraryConstant, type LibraryFunction, mergeByName } from "./definition.ts";
import { RANDOM_FUNCTIONS } from "./random.ts";
import { TIME_FUNCTIONS } from "./time.ts";

export const LIBRARY_FUNCTIONS: ReadonlyMap<string, LibraryFunction> = mergeByName([
  ...RANDOM_FUNCTIONS,
  ...TIME_FUNCTIONS,
]);

export const LIBRARY_CONSTANTS: ReadonlyMap<string, LibraryConstant> = new Map(
  CONSTANTS.map((constant) => [constant.name, constant]),
);
