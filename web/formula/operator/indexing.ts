import { CHAR, type DataType, DOUBLE, INT, LONG, OBJECT } from "../../engine/types/data-type.ts";
import { elementsAt, lengthsOf } from "../../wasm/pool/arrays.ts";
import { nullCellOf } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { RowError } from "../../wasm/vector/vector-math.ts";
import { scriptElementOf } from "../calls/script-object.ts";
import { overDrafts } from "../evaluation/drafts.ts";
import { overLists } from "../evaluation/list-expression.ts";
import { assume, convert, derived, type Expression } from "../expression.ts";
import type { Site } from "../site.ts";
import { isInteger } from "./operands.ts";

/** An int. A long goes by way of double, which saturates, so that a huge index does not wrap into range. */
function indexOf(position: Expression, site: Site): Expression {
  const index = assume(position, INT);
  if (!isInteger(index.type)) {
    site.fail(`An index must be a whole number, but this is ${index.type.name}. Cast it: (int).`);
  }
  return convert(index.type === LONG ? convert(index, DOUBLE) : index, INT);
}

/** An element of an array, or a char of a text. It throws if there is none. */
export function checkedElementOf(array: Expression, position: Expression, site: Site): Expression {
  const element: DataType = array.type.element ?? CHAR;
  const pick = (arrays: Vector, indices: Vector): Vector => {
    const { values, firstMissing } = elementsAt(arrays, element.storage, indices);
    if (firstMissing < 0) return values;
    if (arrays.at(firstMissing) === 0) throw new RowError("The array is null.");
    const wanted = indices.at(firstMissing) === nullCellOf(INT.storage) ? "null" : indices.at(firstMissing);
    const whole = array.type.element === undefined ? "a text" : "an array";
    const length = lengthsOf(arrays, element.storage).at(firstMissing);
    throw new RowError(`The index ${wanted} is outside ${whole} of length ${length}.`);
  };
  return overDrafts(element, [array, indexOf(position, site)], (vectors) => pick(...vectors), site);
}

export function elementOf(array: Expression, position: Expression, site: Site): Expression {
  const { element, isVector } = array.type;
  if (array.type === OBJECT) return scriptElementOf(array, position, site);
  if (element === undefined) site.fail(`Only an array has elements, and this is ${array.type.name}.`);
  if (!isVector) return checkedElementOf(array, position, site);
  const index = indexOf(position, site);
  if (array.readLists)
    return overLists(element, [array], [convert(index, LONG)], site, ([lists], [indices]) => lists.at(indices));
  return (
    array.elementAt?.(index) ??
    derived(element, [array, index], ([vectors, indices]) => elementsAt(vectors, element.storage, indices).values)
  );
}
