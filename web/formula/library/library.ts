import { CONSTANTS } from "./constants.ts";
import type { LibraryConstant, LibraryFunction } from "./definition.ts";
import { RANDOM_FUNCTIONS } from "./random.ts";
import { TIME_FUNCTIONS } from "./time.ts";

function byName<Entry extends { readonly name: string }>(entries: readonly Entry[]): ReadonlyMap<string, Entry> {
  return new Map(entries.map((entry) => [entry.name, entry]));
}

export const LIBRARY_FUNCTIONS: ReadonlyMap<string, LibraryFunction> = byName([...RANDOM_FUNCTIONS, ...TIME_FUNCTIONS]);
export const LIBRARY_CONSTANTS: ReadonlyMap<string, LibraryConstant> = byName(CONSTANTS);
