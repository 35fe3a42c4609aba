// The values that become columns.

import { columnNamed, readColumns } from "../../engine/columns/column.ts";
import { readValues } from "../../engine/columns/read-values.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { BOOLEAN, type DataType } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { isPresent } from "../../wasm/vector/mask.ts";
import { formulaOf, valueColumn } from "../parts/computed.ts";
import { whereCompiled } from "../where.ts";

export const MOST_COLUMN_KEYS = 2_000;

/** A value as a grid shows it. */
export type TextOf = (type: DataType, value: unknown) => string;

export function checkColumnKeyCount(count: number, names: readonly string[]): void {
  if (count <= MOST_COLUMN_KEYS) return;
  throw new RangeError(
    `At most ${MOST_COLUMN_KEYS.toLocaleString("en-US")} different values can become columns, and ${names.map((name) => `"${name}"`).join(" with ")} has more. Put it in the rows, filter it, or bin it, as with lowerBin.`,
  );
}

/** It stops at the batch that goes over the limit, so nothing has been aggregated by then. */
export function checkColumnKeys({ rows, columns }: TableNode, names: readonly string[]): void {
  const keys = names.map((name) => columnNamed(columns, name));
  withTemporaryMemory(rows.wasm, (owner) => {
    const groups = new Groups(
      owner,
      keys.map(({ type }) => type.storage),
    );
    rows.inAnyOrder.forEachBatch((ids) => {
      groups.findOrInsert(readColumns(keys, ids, false), ids.count);
      checkColumnKeyCount(groups.inserted, names);
    });
  });
}

export interface ColumnKey {
  readonly values: readonly unknown[];
  readonly texts: readonly string[];
}

/** Those of a table that has a row for each. */
export function readColumnKeys({ rows, columns }: TableNode, names: readonly string[], textOf: TextOf): ColumnKey[] {
  const keys = names.map((name) => columnNamed(columns, name));
  const lists = keys.map((key) => readValues(key, rows, false));
  return Array.from({ length: rows.size }, (_, row) => {
    const values = lists.map((list) => list[row]);
    return { values, texts: keys.map(({ type }, part) => textOf(type, values[part])) };
  });
}

/** The rows that have one value in each of some columns. */
export function whereKeyIs(table: TableNode, names: readonly string[], values: readonly unknown[]): TableNode {
  const keys = names.map((name) => columnNamed(table.columns, name));
  return whereCompiled(table, (context) => {
    const only = new Groups(
      context.stateMemory,
      keys.map(({ type }) => type.storage),
    );
    const first = Batch.range(context.wasm, 0, 1);
    only.findOrInsert(
      keys.map(({ type }, part) => valueColumn(type, values[part]).read(first, false)),
      1,
    );
    return formulaOf(BOOLEAN, keys, (vectors, ids) => isPresent(only.find(vectors, ids.count)));
  });
}
