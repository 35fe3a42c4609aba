import type { Column } from "../../engine/columns/column.ts";
import { BOOLEAN, DOUBLE, FLOAT } from "../../engine/types/data-type.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { both, isPresent } from "../../wasm/vector/mask.ts";
import { Comparison } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { compare } from "../../wasm/vector/vector-math.ts";

export function isNumber(values: Vector): Vector {
  return compare(Comparison.Equal, values, values);
}

export function canBeNaN({ type }: Column): boolean {
  return type === FLOAT || type === DOUBLE;
}

function maskColumn(column: Column, test: (values: Vector) => Vector): Column {
  return {
    type: BOOLEAN,
    readCost: column.readCost + 1,
    read: (ids: Batch, previous: boolean): Vector => test(column.read(ids, previous)),
  };
}

export function whereNotNull(column: Column): Column {
  return maskColumn(column, isPresent);
}

export function whereNotNaN(column: Column): Column {
  return maskColumn(column, isNumber);
}

export function whereNeitherNullNorNaN(column: Column): Column {
  return maskColumn(column, (values) => both(isPresent(values), isNumber(values)));
}
