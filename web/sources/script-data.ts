// JavaScript values on their way into a table.

import type { Column } from "../engine/columns/column.ts";
import { checkColumnName } from "../engine/columns/column-name.ts";
import type { TableData } from "../engine/columns/column-store.ts";
import { describeValue } from "../engine/errors/describe-value.ts";
import { type DataType, encodeValue, isList, NUMERIC_TYPES } from "../engine/types/data-type.ts";
import { typeOfValues } from "../engine/types/infer-type.ts";
import type { Batch } from "../wasm/rows/batch.ts";
import { IdRange } from "../wasm/rows/rows.ts";
import { type Cell, hasLayoutOf, Storage } from "../wasm/vector/storage.ts";
import { Vector } from "../wasm/vector/vector.ts";
import type { Wasm } from "../wasm/wasm.ts";

export type Values = ArrayLike<unknown> & Iterable<unknown>;

export interface NamedValues {
  readonly name: string;
  readonly values: Values;
  /** By default it follows the values. */
  readonly type?: DataType | undefined;
}

/** An array as a column whose ids are its indices. It is read in ranges only. */
class ArrayColumn implements Column {
  readonly readCost = 1;

  constructor(
    private readonly name: string,
    readonly type: DataType,
    private readonly values: Values,
  ) {}

  read(ids: Batch): Vector {
    const { type, values } = this;
    const first = ids.at(0);
    const holdsCells = NUMERIC_TYPES.includes(type) || type.storage === Storage.Int64;
    if (holdsCells && hasLayoutOf(type.storage, values)) {
      return Vector.of(ids.wasm, type.storage, (values as Int32Array).subarray(first, first + ids.count));
    }
    // Encoding a string can grow the memory, so the cells are gathered outside it.
    const cells: Cell[] = [];
    try {
      while (cells.length < ids.count) cells.push(encodeValue(type, values[first + cells.length], ids.wasm.pool));
    } catch (error) {
      throw new TypeError(`Column "${this.name}", row ${first + cells.length}: ${(error as Error).message}`);
    }
    return Vector.of(ids.wasm, type.storage, cells);
  }
}

export function dataFromColumns(wasm: Wasm, list: readonly NamedValues[]): TableData {
  const columns = new Map<string, Column>();
  const size = list[0]?.values.length ?? 0;
  for (const { name, values, type } of list) {
    if (columns.has(checkColumnName(name))) throw new Error(`There are two columns named "${name}".`);
    if (values.length !== size) {
      throw new Error(
        `The columns differ in length: "${list[0]?.name}" has ${size}, and "${name}" has ${values.length}.`,
      );
    }
    columns.set(name, new ArrayColumn(name, type ?? typeOfValues(values, "double"), values));
  }
  return { rows: new IdRange(wasm, 0, size), columns };
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function columnsOfRows(rows: readonly unknown[]): NamedValues[] {
  const columns = new Map<string, unknown[]>();
  for (const [index, row] of rows.entries()) {
    if (!isRecord(row)) throw new TypeError(`Row ${index} must be an object, but is ${describeValue(row)}.`);
    for (const name of Object.keys(row)) {
      const values = columns.get(name) ?? new Array<unknown>(rows.length).fill(null);
      values[index] = row[name];
      columns.set(name, values);
    }
  }
  return Array.from(columns, ([name, values]) => ({ name, values }));
}

/** The columns of an array of row objects, or of an object of arrays. */
export function columnsOfData(data: unknown): NamedValues[] {
  if (Array.isArray(data)) return columnsOfRows(data);
  if (!isRecord(data)) {
    throw new TypeError(`Expected an array of row objects or an object of arrays, but got ${describeValue(data)}.`);
  }
  return Object.entries(data).map(([name, values]) => {
    if (isList(values)) return { name, values };
    throw new TypeError(
      `The column "${name}" must be an array, but is ${describeValue(values)}. A single row goes in an array: [{ … }].`,
    );
  });
}
