// Sorting lists, and searching sorted ones.

import { arrayOf, INT } from "../../engine/types/data-type.ts";
import { bisect, Sorting, sortLists } from "../../wasm/math/list-order.ts";
import { overLists } from "../evaluation/list-expression.ts";
import { type LibraryFunction, overload } from "./definition.ts";
import { entry, fixed, ofValues, sameArray, withTwin } from "./entries.ts";
import { listOf, ORDERED, PRIMITIVE } from "./parameters.ts";

function sorted(name: string, doc: string, sorting: Sorting, isDescending: boolean): LibraryFunction[] {
  const resultType = sorting === Sorting.Positions ? fixed(arrayOf(INT)) : sameArray;
  return withTwin(
    name,
    doc,
    (element) => ofValues(element, resultType, (lists) => sortLists(lists, sorting, isDescending)),
    PRIMITIVE,
    ORDERED,
  );
}

function binarySearch(name: string, doc: string, isRaw: boolean): LibraryFunction {
  const search = overload([listOf(ORDERED), ORDERED, INT], ([list, ...others], site) =>
    overLists(INT, [list], others, site, ([lists], [keys, ties]) => bisect(lists, keys, ties, isRaw)),
  );
  return entry(name, doc, search);
}

export const SORTING_FUNCTIONS: readonly LibraryFunction[] = [
  ...sorted("sort", "An array, ascending, with null first and NaN last.", Sorting.Values, false),
  ...sorted("sortDescending", "An array, descending, with NaN first and null last.", Sorting.Values, true),
  ...sorted("rank", "int[]: the indices of the elements, in the order of `sort`.", Sorting.Positions, false),
  ...sorted(
    "rankDescending",
    "int[]: the indices of the elements, in the order of `sortDescending`.",
    Sorting.Positions,
    true,
  ),
  binarySearch(
    "binSearchIndex",
    "int: for `(V, key, tie)` with V ascending, the key's index, or else the index p at which it would be inserted.",
    false,
  ),
  binarySearch("rawBinSearchIndex", "As `binSearchIndex`, but an absent key gives `-p - 1`.", true),
];
