// The limits of tables, which docs/limits.md lists. Each refuses at once what would otherwise fail only after it had
// filled the memory, or take the thread down with it.

import { MEMORY_BYTES } from "../../wasm/kernels.ts";
import { widthOf } from "../../wasm/vector/storage.ts";
import type { Column, Columns } from "../columns/column.ts";
import { visibleColumns } from "../columns/format-column.ts";

/** Ids and positions fit in an int. */
export const MOST_ROWS: number = 2 ** 31 - 1;

export const MOST_COLUMNS = 10_000;

/** Each takes some 2 kB of the JavaScript heap, whose exhaustion cannot be caught. */
const MOST_PARTITIONS = 200_000;

/** For the same reason. */
const MOST_VALUES_READ = 50_000_000;

/** A read recurses once for each join that it passes, and each adds one or two to its cost. */
const COSTLIEST_JOINED_READ = 500;

const grouped = (count: number | bigint): string => count.toLocaleString("en-US");

export function checkRowCount(count: number | bigint): number {
  if (count <= MOST_ROWS) return Number(count);
  throw new RangeError(`A table can have ${grouped(MOST_ROWS)} rows at most, and this one needs ${grouped(count)}.`);
}

export function checkColumnCount(columns: Columns): void {
  const count = columns.size <= MOST_COLUMNS ? columns.size : visibleColumns(columns).size;
  if (count <= MOST_COLUMNS) return;
  throw new RangeError(
    `A table can have ${grouped(MOST_COLUMNS)} columns at most, and this one needs ${grouped(count)}.`,
  );
}

export function checkPartitionCount(count: number): void {
  if (count <= MOST_PARTITIONS) return;
  throw new RangeError(
    `A table can be split into ${grouped(MOST_PARTITIONS)} partitions at most, and these keys need ${grouped(count)}.`,
  );
}

export function checkValuesRead(count: number): void {
  if (count <= MOST_VALUES_READ) return;
  throw new RangeError(
    `A script can read ${grouped(MOST_VALUES_READ)} values at once, and this would be ${grouped(count)}. Read a slice, or fewer columns.`,
  );
}

export function checkJoinedRead(readCost: number): number {
  if (readCost <= COSTLIEST_JOINED_READ) return readCost;
  throw new RangeError(
    "A column has passed through too many joins in a row. Copy its table on the way, with snapshot() or merge().",
  );
}

export function rowsFit(count: number, bytesPerRow: number): boolean {
  return count * bytesPerRow < MEMORY_BYTES;
}

/** Refuses rows that could not be stored even with all memory free. */
export function checkRowsFit(count: number, bytesPerRow: number): void {
  if (rowsFit(count, bytesPerRow)) return;
  const gigabytes = ((count * bytesPerRow) / 2 ** 30).toFixed(1);
  throw new RangeError(`Out of memory: ${grouped(count)} rows take ${gigabytes} GB here. A runtime has 4 GB in all.`);
}

export function rowBytesOf(columns: Iterable<Column>): number {
  let bytes = 0;
  for (const { type } of columns) bytes += widthOf(type.storage);
  return bytes;
}

const GROWTH_ADVICE =
  " This table keeps every row, even under a tail(). Use a ring of a blink table: ringTable(timeTable(period, { blinkTable: true }), 100).";

/** Runs a step of a table that only grows. If that finds no more rows or memory, its error says what to use instead. */
export function whileGrowing<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof RangeError && /rows at most|^Out of memory/.test(error.message))
      error.message += GROWTH_ADVICE;
    throw error;
  }
}
