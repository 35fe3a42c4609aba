// Numbers of different types match by value. Each side's key is cast, as it is read, to a type that holds both. No type
// holds both longs and doubles, so there a key has two parts: the nearest double, and what the value has beyond it.

import type { Column } from "../../engine/columns/column.ts";
import { type DataType, DOUBLE, FLOAT, INTEGER_TYPES, LONG } from "../../engine/types/data-type.ts";
import { restsOf } from "../../wasm/math/exact.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { countSelected, differences } from "../../wasm/vector/mask.ts";
import { widthOf } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";

/** The type in which keys meet, or undefined if they cannot. */
export function commonTypeOf(types: readonly [DataType, ...DataType[]]): DataType | undefined {
  const [first] = types;
  if (types.every(({ name }) => name === first.name)) return first;
  if (!types.every((type) => INTEGER_TYPES.includes(type) || type === FLOAT || type === DOUBLE)) return undefined;
  if (!types.every((type) => INTEGER_TYPES.includes(type))) return DOUBLE;
  return types.reduce((a, b) => (widthOf(b.storage) > widthOf(a.storage) ? b : a));
}

function view(column: Column, type: DataType, convert: (values: Vector) => Vector): Column {
  const read = (ids: Batch, previous: boolean): Vector => convert(column.read(ids, previous));
  return { type, readCost: column.readCost + 1, castOf: column, read };
}

function castTo(column: Column, type: DataType): Column {
  return column.type.name === type.name ? column : view(column, type, (values) => values.cast(type.storage));
}

/** The parts of a key, which order and match as its values do beside those of the columns that it meets. */
export function keyPartsOf(column: Column, met: readonly Column[], common: DataType): Column[] {
  const needsRest = common === DOUBLE && met.some(({ type }) => type === LONG);
  return needsRest ? [castTo(column, common), view(column, DOUBLE, restsOf)] : [castTo(column, common)];
}

/** Selects the longs that no double holds. */
export function roundedByDouble(longs: Vector): Vector {
  const rests = restsOf(longs);
  return differences(rests, Vector.filled(rests.wasm, rests.storage, rests.count, 0));
}

/** For a key that several tables share in one column of the result, and that must therefore fit its type. */
export function sharedKeyOf(name: string, column: Column, common: DataType): Column {
  if (column.type !== LONG || common !== DOUBLE) return castTo(column, common);
  return view(column, common, (longs) => {
    const isRounded = roundedByDouble(longs);
    if (countSelected(isRounded) === 0) return longs.cast(common.storage);
    throw new RangeError(
      `The key "${name}" is a double in one table, and no double holds the long ${longs.filter(isRounded).at(0)} of another. Cast one to the other's type.`,
    );
  });
}
