// The kernels know two kinds of value, doubles and longs. Every other is widened to one of them and narrowed again.

import type { Column } from "../../engine/columns/column.ts";
import { type DataType, DOUBLE, FLOAT, INSTANT, LONG, ZONED_DATE_TIME } from "../../engine/types/data-type.ts";
import { unpackZoned } from "../../wasm/calendar/wall-time.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { isPresent, keepOnly } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";

export function wideTypeOf(type: DataType): DataType {
  return type === FLOAT || type === DOUBLE ? DOUBLE : LONG;
}

/** The type that holds every digit of a number. */
export function exactTypeOf(type: DataType): DataType {
  return type === LONG ? LONG : DOUBLE;
}

/** What a kernel is told about widened values: doubles, longs, or longs that hold pool codes. */
export function kernelStorageOf(type: DataType): Storage {
  return type.storage === Storage.Code ? Storage.Code : wideTypeOf(type).storage;
}

export function widened(column: Column, type: DataType = wideTypeOf(column.type)): Column {
  const read = (ids: Batch, previous: boolean): Vector => {
    const values = column.read(ids, previous);
    if (values.storage !== Storage.Code) return values.cast(type.storage);
    return keepOnly(isPresent(values), values.as(Storage.Int32).cast(type.storage));
  };
  return { type, readCost: column.readCost + 1, read };
}

/** The instants of a ZonedDateTime column. Any other column stays as it is. */
export function withoutZones(column: Column): Column {
  if (column.type !== ZONED_DATE_TIME) return column;
  const read = (ids: Batch, previous: boolean): Vector => unpackZoned(column.read(ids, previous)).instants;
  return { type: INSTANT, readCost: column.readCost + 1, read };
}

export function narrowed(values: Vector, { storage }: DataType): Vector {
  if (storage !== Storage.Code) return values.cast(storage);
  return keepOnly(isPresent(values), values.cast(Storage.Int32).as(Storage.Code));
}
