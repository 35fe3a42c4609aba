// The column types: how each is stored, and how JavaScript values go in and come out.

import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { type Cell, nullCellOf, Storage, widthOf } from "../../wasm/vector/storage.ts";
import { decodedCellBytes } from "../columns/decoded-size.ts";
import { describeValue } from "../errors/describe-value.ts";
import { suggestion } from "../errors/nearest-name.ts";
import { DURATION, INSTANT, LOCAL_DATE, LOCAL_TIME, PERIOD, ZONED_DATE_TIME } from "./time-types.ts";
import type { DataType } from "./type-contract.ts";

export * from "./time-types.ts";
export type { DataType };

/** The name under which scripts see a column's type. */
export function publicNameOf(type: DataType): string {
  const { innermost = type, dimensions = 0 } = type;
  return (innermost.publicName ?? innermost.name) + "[]".repeat(dimensions);
}

export function encodeValue(type: DataType, value: unknown, pool: ValuePool): Cell {
  return value === null || value === undefined ? nullCellOf(type.storage) : type.encode(value, pool);
}

export function decodeCell(type: DataType, cell: Cell, pool: ValuePool): unknown {
  if (type.element !== undefined) pool.heap.check(decodedCellBytes(type, cell, pool));
  return decodeWeighed(type, cell, pool);
}

/** For a cell that is known to fit in the JavaScript heap. */
export function decodeWeighed(type: DataType, cell: Cell, pool: ValuePool): unknown {
  return cell === nullCellOf(type.storage) ? null : type.decode(cell, pool);
}

/** V8 would make a longer array a hash table. */
const LONGEST_NEW_ARRAY = 2 ** 25;

/** An array to fill in order. One that grew by `push` would take up to half as much again. */
export function arrayFor(length: number): unknown[] {
  return new Array<unknown>(Math.min(length, LONGEST_NEW_ARRAY));
}

function refuse(value: unknown, wanted: string): never {
  throw new TypeError(`Expected ${wanted}, but got ${describeValue(value)}.`);
}

function smallInteger(name: string, storage: Storage): DataType {
  const limit = 2 ** (widthOf(storage) * 8 - 1);
  return {
    name,
    storage,
    encode: (value: unknown): Cell => {
      const number = typeof value === "bigint" ? Number(value) : value;
      const fits = typeof number === "number" && Number.isInteger(number) && number >= -limit && number < limit;
      return fits ? number : refuse(value, `a whole number from ${1 - limit} to ${limit - 1} (${name})`);
    },
    decode: (cell: Cell): unknown => cell,
  };
}

function floating(name: string, storage: Storage): DataType {
  return {
    name,
    storage,
    encode: (value: unknown): Cell =>
      typeof value === "number" || typeof value === "bigint" ? Number(value) : refuse(value, `a number (${name})`),
    decode: (cell: Cell): unknown => cell,
  };
}

export const BYTE: DataType = smallInteger("byte", Storage.Int8);
export const SHORT: DataType = smallInteger("short", Storage.Int16);
export const INT: DataType = smallInteger("int", Storage.Int32);
export const FLOAT: DataType = floating("float", Storage.Float32);
export const DOUBLE: DataType = floating("double", Storage.Float64);

export const LONG: DataType = {
  name: "long",
  storage: Storage.Int64,
  encode: (value: unknown): Cell => {
    const whole = typeof value === "number" && Number.isInteger(value) ? BigInt(value) : value;
    const fits = typeof whole === "bigint" && BigInt.asIntN(64, whole) === whole;
    return fits ? whole : refuse(value, "a whole number that fits in 64 bits (long)");
  },
  decode: (cell: Cell): unknown => (Number.isSafeInteger(Number(cell)) ? Number(cell) : cell),
};

export const CHAR: DataType = {
  name: "char",
  storage: Storage.Char,
  encode: (value: unknown): Cell => {
    if (typeof value === "string" && value.length === 1) return value.charCodeAt(0);
    return typeof value === "number" && (value & 0xffff) === value ? value : refuse(value, "one character (char)");
  },
  decode: (cell: Cell): unknown => String.fromCharCode(cell as number),
};

export const BOOLEAN: DataType = {
  name: "boolean",
  storage: Storage.Int8,
  encode: (value: unknown): Cell => (typeof value === "boolean" ? Number(value) : refuse(value, "true or false")),
  decode: (cell: Cell): unknown => cell === 1,
};

export const STRING: DataType = {
  name: "String",
  storage: Storage.Code,
  encode: (value: unknown, pool: ValuePool): Cell =>
    typeof value === "string" ? pool.internText(value) : refuse(value, "a string"),
  decode: (cell: Cell, pool: ValuePool): unknown => pool.text(cell as PoolCode),
};

export const OBJECT: DataType = {
  name: "Object",
  storage: Storage.Code,
  encode: (value: unknown, pool: ValuePool): Cell => pool.internValue(value),
  decode: (cell: Cell, pool: ValuePool): unknown => pool.value(cell as PoolCode),
};

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> & Iterable<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

const arrayTypes = new WeakMap<DataType, DataType>();

/** The pool's sweep recurses through them, and must never fail. No value that is deeper could be read. */
const MOST_DIMENSIONS = 5000;

export function arrayOf(element: DataType): DataType {
  const dimensions = (element.dimensions ?? 0) + 1;
  if (dimensions > MOST_DIMENSIONS) {
    throw new RangeError(`Arrays and groups can nest ${MOST_DIMENSIONS.toLocaleString("en-US")} levels at most.`);
  }
  const type = arrayTypes.get(element) ?? {
    name: `${element.name}[]`,
    storage: Storage.Code,
    element,
    innermost: element.innermost ?? element,
    dimensions,
    encode: (value: unknown, pool: ValuePool): Cell => {
      if (!isList(value)) refuse(value, `an array (${element.name}[])`);
      const cells = Array.from(value, (item) => encodeValue(element, item, pool));
      return pool.internArray(element.storage, cells);
    },
    decode: (cell: Cell, pool: ValuePool): unknown => {
      const cells = pool.cells(cell as PoolCode, element.storage);
      const values = arrayFor(cells.length);
      for (let index = 0; index < cells.length; index++) {
        values[index] = decodeWeighed(element, cells[index] as Cell, pool);
      }
      return values;
    },
  };
  arrayTypes.set(element, type);
  return type;
}

const vectorTypes = new WeakMap<DataType, DataType>();

/** It has an array's name and storage, and differs only in formulas. */
export function vectorOf(element: DataType): DataType {
  const type = vectorTypes.get(element) ?? { ...arrayOf(element), isVector: true };
  vectorTypes.set(element, type);
  return type;
}

/** For an operator's own columns of row ids. No table has one. */
export const ROW_ID: DataType = { ...INT, name: "row id", storage: Storage.Id };

export const INTEGER_TYPES: readonly DataType[] = [BYTE, SHORT, INT, LONG];
export const NUMERIC_TYPES: readonly DataType[] = [...INTEGER_TYPES, FLOAT, DOUBLE, CHAR];

const TYPES_BY_NAME: ReadonlyMap<string, DataType> = new Map(
  [...NUMERIC_TYPES, BOOLEAN, STRING, INSTANT, LOCAL_DATE, LOCAL_TIME, ZONED_DATE_TIME, DURATION, PERIOD, OBJECT].map(
    (type) => [type.name, type],
  ),
);

export function findType(name: string): DataType | undefined {
  let end = name.length;
  while (name.endsWith("[]", end)) end -= "[]".length;
  let type = TYPES_BY_NAME.get(name.slice(0, end));
  for (; type !== undefined && end < name.length; end += "[]".length) type = arrayOf(type);
  return type;
}

export function typeNamed(name: unknown): DataType {
  const type = typeof name === "string" ? findType(name) : undefined;
  if (type !== undefined) return type;
  const advice =
    suggestion(String(name), TYPES_BY_NAME.keys()) || ` The types are ${[...TYPES_BY_NAME.keys()].join(", ")}.`;
  throw new TypeError(`Unknown column type ${describeValue(name)}.${advice}`);
}
