import { INT } from "../engine/data-type.ts";
import { elementsAt } from "../wasm/arrays.ts";
import { nullCellOf } from "../wasm/storage.ts";
import { RowError } from "../wasm/vector-math.ts";
import { assume, convert, derived, type Expression } from "./expression.ts";
import { isInteger } from "./operands.ts";
import type { Site } from "./site.ts";

export function elementOf(array: Expression, position: Expression, site: Site): Expression {
  const { element } = array.type;
  const index = assume(position, INT);
  if (element === undefined) site.fail(`Only an array has elements, and this is ${array.type.name}.`);
  if (!isInteger(index.type))
    site.fail(`An index must be a whole number, but this is ${index.type.name}. Cast it: (int).`);

  const read = derived(element, [array, convert(index, INT)], ([arrays, indices]) => {
    const { values, firstMissing } = elementsAt(arrays, element.storage, indices);
    if (firstMissing < 0) return values;
    const code = arrays.at(firstMissing) as number;
    if (code === 0) throw new RowError("The array is null.");
    const wanted = indices.at(firstMissing) === nullCellOf(INT.storage) ? "null" : indices.at(firstMissing);
    const { length } = arrays.wasm.pool.cells(code, element.storage);
    throw new RowError(`The index ${wanted} is outside an array of length ${length}.`);
  });
  return site.mayThrow(read);
}
