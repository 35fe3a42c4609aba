// The methods of vectors, which arrays have too, since a script's array also stands for a Java list.

import { arrayOf, type DataType, INT, LONG, vectorOf } from "../../engine/types/data-type.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import { indicesIn, slicesOf } from "../../wasm/pool/array-parts.ts";
import { lengthsOf } from "../../wasm/pool/arrays.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { overDrafts } from "../evaluation/drafts.ts";
import { checkNewElements, distances } from "../evaluation/length-limit.ts";
import { elementType, overLists } from "../evaluation/list-expression.ts";
import { sharing } from "../evaluation/substitution.ts";
import { constantOf, convert, derived, type Expression, isNumeric } from "../expression.ts";
import { type LibraryFunction, overload } from "../library/definition.ts";
import { ANY, listOf, T, valuesOf } from "../library/parameters.ts";
import { conditionalOf } from "../logic.ts";
import { castOf } from "../operator/cast.ts";
import { comparisonOf } from "../operator/comparison.ts";
import { elementOf } from "../operator/indexing.ts";
import type { Site } from "../site.ts";
import { methodsOf } from "./method-table.ts";

const LIST = listOf(T);

export function lengthOf(list: Expression, type: DataType, site: Site): Expression {
  if (list.readLists) return overLists(type, [list], [], site, ([lists]) => lists.lengths().cast(type.storage));
  const { storage } = elementType(list);
  return overDrafts(type, [list], ([arrays]) => lengthsOf(arrays, storage).cast(type.storage));
}

function indexOf(list: Expression, value: Expression, site: Site): Expression {
  const element = elementType(list);
  if (!isNumeric(element) || value.type === element) {
    const find = ([arrays, values]: Vector[]): Vector => indicesIn(arrays as Vector, values as Vector);
    return derived(INT, [list, castOf(value, element, site)], (vectors, ids) => overDistinct(vectors, ids, find));
  }

  // A number that the cast changes, such as 2.5 to an int, is in no such list.
  return sharing([list, value], ([arrays, wanted]) => {
    const narrowed = castOf(wanted, element, site);
    const isIntact = comparisonOf("==", narrowed, wanted, site);
    return conditionalOf(isIntact, indexOf(arrays, narrowed, site), constantOf(INT, -1), site);
  });
}

function subVectorOf([list, start, end]: readonly [Expression, Expression, Expression], site: Site): Expression {
  const element = elementType(list);
  return site.mayThrow(
    derived(vectorOf(element), [list, start, end], ([arrays, starts, ends]) => {
      checkNewElements(distances(lengthsOf(arrays, element.storage), distances(starts, ends)));
      return slicesOf(arrays, element.storage, starts, ends);
    }),
  );
}

const ZERO = constantOf(INT, 0);
const contains = overload([LIST, ANY], ([list, value], site) =>
  comparisonOf(">=", indexOf(list, value, site), ZERO, site),
);
const toArray = overload([LIST], ([list]) => convert(list, arrayOf(elementType(list))));
const fromValues = overload([valuesOf(T)], ([list]) => list);

export const LIST_METHODS: readonly LibraryFunction[] = [
  ...methodsOf({
    size: [overload([LIST], ([list], site) => lengthOf(list, list.type.isVector ? LONG : INT, site))],
    isEmpty: [overload([LIST], ([list], site) => comparisonOf("==", lengthOf(list, INT, site), ZERO, site))],
    get: [overload([LIST, LONG], ([list, index], site) => elementOf(list, index, site))],
    indexOf: [overload([LIST, ANY], ([list, value], site) => indexOf(list, value, site))],
    contains: [contains],
    includes: [contains],
    subVector: [overload([LIST, LONG, LONG], subVectorOf)],
    toArray: [toArray],
    copyToArray: [toArray],
  }),
  ...methodsOf({ of: [fromValues] }, "List"),
  ...methodsOf({ asList: [fromValues] }, "Arrays"),
];
