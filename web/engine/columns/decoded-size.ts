// What cells would take of the JavaScript heap as a script's values.

import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { type Cell, Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { DataType } from "../types/type-contract.ts";

/** As measured in Node, where times are the polyfill's. A ZonedDateTime counts twice, for its two longs. */
const TIME_BYTES: Readonly<Record<string, number>> = {
  Instant: 120,
  ZonedDateTime: 40,
  LocalDate: 136,
  LocalTime: 536,
  LocalDateTime: 136,
  Duration: 240,
  Period: 168,
};
const NATIVE_TIME_BYTES = 24;

function boxBytesOf(type: DataType, { heap }: ValuePool): number {
  const bytes = TIME_BYTES[(type.innermost ?? type).name] ?? 0;
  return heap.wordBytes === 8 ? bytes : Math.min(bytes, NATIVE_TIME_BYTES);
}

export function decodedBytes(type: DataType, { wasm: { pool }, storage, address, count }: Vector): number {
  return pool.decodedBytes(storage, address, count, boxBytesOf(type, pool));
}

export function decodedCellBytes(type: DataType, cell: Cell, pool: ValuePool): number {
  return type.storage === Storage.Code ? pool.decodedBytesOf(cell as PoolCode, boxBytesOf(type, pool)) : 0;
}
