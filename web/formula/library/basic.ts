// Nulls, choices and casts, and the functions that count, pick from and make lists of any type.

import { arrayOf, BOOLEAN, type DataType, DOUBLE, INT, LONG, vectorOf } from "../../engine/types/data-type.ts";
import { concatenateArrays, Rewrite, repeatValues, rewriteLists, sequences } from "../../wasm/math/list-building.ts";
import { indexOfKey, Sorting, sortLists } from "../../wasm/math/list-order.ts";
import { allTrue, anyTrue, countTraits } from "../../wasm/math/list-statistics.ts";
import { Lists } from "../../wasm/math/lists.ts";
import { hasTraits, Trait } from "../../wasm/math/scalar-math.ts";
import { blend, both, isPresent, unselected } from "../../wasm/vector/mask.ts";
import { Arithmetic, Comparison, nullCellOf, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { arithmetic, compare } from "../../wasm/vector/vector-math.ts";
import { checkNewElements, distances, MOST_NEW_ELEMENTS } from "../evaluation/length-limit.ts";
import { convertElements, elementType, overLists, searchOf } from "../evaluation/list-expression.ts";
import { constantOf, convert, derived, type Expression } from "../expression.ts";
import type { Site } from "../site.ts";
import { type LibraryFunction, type Overload, overload } from "./definition.ts";
import { entry, fixed, ofValues, sameArray, withTwin } from "./entries.ts";
import { replacement } from "./math.ts";
import { ANY, listOf, NUMBER, ORDERED, PRIMITIVE, repeated, T, type TypeVariable, valuesOf } from "./parameters.ts";

const PRESENT: Trait = Trait.NotANumber | Trait.Negative | Trait.Zero | Trait.Positive;

function longs({ rows }: Lists, value: bigint): Vector {
  return Vector.filled(rows.wasm, Storage.Int64, rows.count, value);
}

function lastElements(lists: Lists): Vector {
  return lists.at(arithmetic(Arithmetic.Subtract, lists.lengths(), longs(lists, 1n)));
}

function isWithin(values: Vector, lows: Vector, highs: Vector): Vector {
  const isBetween = both(compare(Comparison.LessOrEqual, lows, values), compare(Comparison.LessOrEqual, values, highs));
  return both(isPresent(values), isBetween);
}

/** Null where `condition` is. */
function nullWith(condition: Vector, values: Vector): Vector {
  return blend(isPresent(condition), values, Vector.nulls(values.wasm, values.storage, values.count));
}

function contains(lists: Lists, keys: Vector, orders?: Lists): Vector {
  return nullWith(lists.lengths(), isPresent(indexOfKey(lists, keys, orders)));
}

function concatenationOf(parts: readonly Expression[], site: Site): Expression {
  const element = elementType(parts[0] as Expression);
  return overLists(arrayOf(element), [], parts, site, (_, arrays) =>
    concatenateArrays(Lists.across(arrays), element.storage),
  );
}

function checkedSequences(starts: Vector, ends: Vector, steps: Vector): Vector {
  const strides = steps.cast(Storage.Float64);
  const counts = arithmetic(Arithmetic.Divide, distances(starts, ends), strides);
  // A step of 0 gets nowhere, and so makes an empty array.
  checkNewElements(blend(hasTraits(strides, Trait.Zero), strides, counts));
  return sequences(starts, ends, steps);
}

function retyping(element: TypeVariable, typeOf: (element: DataType) => DataType): Overload {
  return overload([valuesOf(element)], ([list]) => derived(typeOf(elementType(list)), [list], ([arrays]) => arrays));
}

function cast(name: string, type: DataType): LibraryFunction {
  return entry(
    name,
    "The named type, as a cast gives it. Of several values, an array.",
    overload([NUMBER], ([x]) => convert(x, type)),
    overload([valuesOf(NUMBER)], ([list], site) => convert(convertElements(list, type, site), arrayOf(type))),
  );
}

export const BASIC_FUNCTIONS: readonly LibraryFunction[] = [
  entry(
    "isNull",
    "boolean: false for NaN.",
    overload([ANY], (args) => derived(BOOLEAN, args, ([values]) => unselected(isPresent(values)))),
  ),
  replacement("replaceIfNull", "null", Trait.Null, T),
  entry(
    "nullValueFor",
    "The null of the argument's type.",
    overload([ANY], ([{ type }]) => constantOf(type, nullCellOf(type.storage))),
  ),
  entry(
    "inRange",
    "boolean: for `(x, low, high)`, whether `low <= x && x <= high`. False for a null x.",
    overload([ORDERED, ORDERED, ORDERED], (args) => derived(BOOLEAN, args, (vectors) => isWithin(...vectors))),
  ),
  ...withTwin(
    "ifelse",
    "The second argument if the first is true, the third if it is false. Both are evaluated.",
    (type) =>
      overload([BOOLEAN, type, type], (args) =>
        derived(args[1].type, args, ([mask, a, b]) => nullWith(mask, blend(mask, a, b))),
      ),
  ),
  entry(
    "and",
    "boolean: whether all are true. A null before the first false throws.",
    overload([valuesOf(BOOLEAN)], (args, site) =>
      site.mayThrow(overLists(BOOLEAN, args, [], site, ([lists]) => allTrue(lists))),
    ),
  ),
  entry(
    "or",
    "boolean: whether any is true. If none is and one is null, null.",
    ofValues(BOOLEAN, fixed(BOOLEAN), anyTrue),
  ),
  entry(
    "not",
    "boolean[]: each value negated.",
    ofValues(BOOLEAN, sameArray, (lists) => rewriteLists(lists, Rewrite.Not)),
  ),
  cast("castInt", INT),
  cast("castLong", LONG),
  cast("castDouble", DOUBLE),
];

export const LIST_FUNCTIONS: readonly LibraryFunction[] = [
  entry(
    "len",
    "long: the number of elements, nulls included.",
    ofValues(PRIMITIVE, fixed(LONG), (lists) => lists.lengths()),
    // Objects are not taken loose, or the length of any string would be 1.
    overload([listOf(T)], (args, site) => overLists(LONG, args, [], site, ([lists]) => lists.lengths())),
  ),
  ...withTwin("count", "long: the number that are not null.", (element) =>
    ofValues(element, fixed(LONG), (lists) => countTraits(lists, PRESENT)),
  ),
  ...withTwin("countDistinct", "long: the number of different values, null aside.", (element) =>
    ofValues(element, fixed(LONG), (lists) => sortLists(lists, Sorting.DistinctCount)),
  ),
  ...withTwin("first", "The first element, even a null one.", (element) =>
    ofValues(element, elementType, (lists) => lists.at(longs(lists, 0n))),
  ),
  ...withTwin("last", "The last element, even a null one.", (element) => ofValues(element, elementType, lastElements)),
  ...withTwin("nth", "The element at an index from 0, or null if there is none.", (element) =>
    overload([LONG, valuesOf(element)], ([index, list], site) =>
      overLists(elementType(list), [list], [index], site, ([lists], [indices]) => lists.at(indices)),
    ),
  ),
  ...withTwin(
    "in",
    "boolean: whether the first is among the others. As with `==`, null is found and NaN is not.",
    (element) =>
      overload([element, valuesOf(element)], ([key, list], site) => searchOf(BOOLEAN, list, key, site, contains)),
  ),
  ...withTwin("firstIndexOf", "long: where the first is among the others, or null.", (element) =>
    overload([element, valuesOf(element)], ([key, list], site) => searchOf(LONG, list, key, site, indexOfKey)),
  ),
  ...withTwin("vec", "A vector of the values.", (element) => retyping(element, vectorOf)),
  ...withTwin("array", "An array of the values.", (element) => retyping(element, arrayOf)),
  ...withTwin("enlist", "An array of the values.", (element) => retyping(element, arrayOf)),
  entry("unbox", "An array of the values.", retyping(PRIMITIVE, arrayOf)),
  entry(
    "concat",
    "An array of all the lists' elements.",
    overload([listOf(T), repeated(listOf(T))], ([first, others], site) => concatenationOf([first, ...others], site)),
  ),
  ...withTwin("distinct", "An array of the different values in the order first seen, null aside.", (element) =>
    ofValues(element, sameArray, (lists) => sortLists(lists, Sorting.Distinct)),
  ),
  ...withTwin("reverse", "An array, from last to first.", (element) =>
    ofValues(element, sameArray, (lists) => rewriteLists(lists, Rewrite.Reverse)),
  ),
  ...withTwin("forwardFill", "An array in which each null takes the value before it.", (element) =>
    ofValues(element, sameArray, (lists) => rewriteLists(lists, Rewrite.ForwardFill)),
  ),
  entry(
    "repeat",
    "An array that has the value, even null, so many times.",
    overload([T, INT], ([value, count], site) => {
      const arrays = overLists(arrayOf(value.type), [], [value, count], site, (_, [values, counts]) =>
        repeatValues(values, checkNewElements(counts)),
      );
      return (count.constant ?? Number.POSITIVE_INFINITY) <= MOST_NEW_ELEMENTS ? arrays : site.mayThrow(arrays);
    }),
  ),
  entry(
    "sequence",
    "An array: for `(from, to, step)`, the steps up to and including `to`. It is empty if they never get there.",
    overload([NUMBER, NUMBER, NUMBER], (args, site) =>
      site.mayThrow(overLists(arrayOf(args[0].type), [], args, site, (_, vectors) => checkedSequences(...vectors))),
    ),
  ),
];
