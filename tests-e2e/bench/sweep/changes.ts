// The batches that tick a query's first table, and what they leave of it.

import { indices, seeded } from "../random.ts";
import { numbersOf, type TableSpec } from "./columns.ts";

export const CHANGE_KINDS = ["appends", "edits", "removals"] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

const BATCH_ROWS: number = 1_000;
/** Of each kind. The first is not timed, as a listener counts the rows that it changes in the result. */
const BATCHES: number = 10;

/** Rows by their ids, with the numbers of each column's values. */
export interface Numbered {
  readonly ids: Int32Array;
  readonly columns: readonly Int32Array[];
}

export function rowsOf({ rows, columns }: TableSpec, ids: Int32Array = indices(rows), version: number = 0): Numbered {
  return { ids, columns: Object.values(columns).map((spec) => numbersOf(spec, rows, ids, version)) };
}

/** No row is touched twice. Edits and removals are spread over the whole table. */
export function changesOf(table: TableSpec): Record<ChangeKind, Numbered[]> {
  const [draw, touched] = [seeded(table.rows), new Set<number>()];
  const untouched = (): number => {
    let id = draw(table.rows);
    while (touched.has(id)) id = draw(table.rows);
    touched.add(id);
    return id;
  };
  const batches = (idsOf: (batch: number) => Int32Array, firstVersion: number): Numbered[] =>
    Array.from({ length: BATCHES }, (_, batch) => rowsOf(table, idsOf(batch), firstVersion + batch));
  return {
    appends: batches((batch) => indices(BATCH_ROWS, table.rows + batch * BATCH_ROWS), 1),
    edits: batches(() => indices(BATCH_ROWS).map(untouched), 1 + BATCHES),
    removals: batches(() => indices(BATCH_ROWS).map(untouched), 1),
  };
}

export function rowsAfterChanges(table: TableSpec): Numbered {
  const { appends, edits, removals } = changesOf(table);
  const size = table.rows + BATCHES * BATCH_ROWS;
  const removed = new Set(removals.flatMap(({ ids }) => [...ids]));
  const ids = indices(size).filter((id) => !removed.has(id));
  const versions = [rowsOf(table), ...appends, ...edits];
  const columns = Object.keys(table.columns).map((_, column) => {
    const latest = new Int32Array(size);
    for (const version of versions) {
      for (const [row, id] of version.ids.entries()) latest[id] = version.columns[column]?.[row] as number;
    }
    return ids.map((id) => latest[id] as number);
  });
  return { ids, columns };
}
