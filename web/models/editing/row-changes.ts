// Every edit is a list of changes to rows, and its undoing is the same list turned round.

import { tableDataOf } from "../../api/sources/row-data.ts";
import type { Columns } from "../../engine/columns/column.ts";
import type { TableData } from "../../engine/columns/column-store.ts";
import { IdRange } from "../../wasm/rows/rows.ts";
import type { RowTracker } from "../grid/row-tracker.ts";
import { type InputNode, type Row, readRows } from "./editable-rows.ts";

/** A row that is added has no `before`, and one that is deleted no `after`. */
export interface RowChange {
  readonly before: Row | null;
  readonly after: Row | null;
}

function dataOf({ engine }: InputNode, rows: readonly Row[], columns: Columns): TableData {
  const values = Array.from(columns.keys(), (name) => [name, rows.map((row) => row[name] ?? null)]);
  return tableDataOf(engine, Object.fromEntries(values), columns);
}

/** For each row, the id of the one that has its key now. */
export function idsOf(input: InputNode, rows: readonly (Row | null)[]): (number | null)[] {
  const { operator } = input;
  const given = rows.filter((row) => row !== null);
  const found = (operator.keys.size === 0 ? [] : operator.find(dataOf(input, given, operator.keys))).values();
  return rows.map((row) => (row === null ? null : (found.next().value ?? null)));
}

export function rowWithId(input: InputNode, id: number | null): Row | null {
  return id === null ? null : (readRows(input.columns, new IdRange(input.engine.wasm, id, 1))[0] as Row);
}

/** Only the cells that differ are written, so that an undo leaves what the script has since done to the rest of the row. */
function resultOf({ before, after }: RowChange, current: Row | null): Row | null {
  if (before === null || after === null) return after;
  if (current === null) return null;
  const differing = Object.entries(after).filter(([name, value]) => !Object.is(value, before[name]));
  return { ...current, ...Object.fromEntries(differing) };
}

export function reversed(changes: readonly RowChange[]): RowChange[] {
  return changes.map(({ before, after }) => ({ before: after, after: before }));
}

/** Returns what it really did, which includes the deletion of any row whose key was needed. */
export function applyChanges(input: InputNode, changes: readonly RowChange[], tracker: RowTracker): RowChange[] {
  const { operator, columns } = input;
  const oldIds = idsOf(
    input,
    changes.map(({ before }) => before),
  );
  const made = changes.map((change, at) => {
    const current = rowWithId(input, oldIds[at] ?? null);
    return { before: current, after: resultOf(change, current) };
  });
  const results = made.map(({ after }) => after);
  const newIds = idsOf(input, results);
  const [sources, kept] = [new Set(oldIds), new Set(newIds)];
  const displaced = newIds.filter((id) => id !== null && !sources.has(id));
  const deletions = displaced.map((id) => ({ before: rowWithId(input, id), after: null }));

  const leaving = made.flatMap(({ before, after }, at) => {
    const id = oldIds[at] ?? null;
    return id === null || before === null || kept.has(id) ? [] : { id, before, after };
  });
  // Both are made first, so that a value which cannot be stored changes nothing.
  const written = results.filter((row) => row !== null);
  const removed = leaving.map(({ before }) => before);
  const [data, keys] = [dataOf(input, written, columns), dataOf(input, removed, operator.keys)];
  if (written.length > 0) operator.add(data);
  if (removed.length > 0) operator.delete(keys);
  for (const { id, after } of leaving) {
    tracker.expectLeaving(id, () => (input.isLive && input.error === null ? (idsOf(input, [after])[0] ?? null) : null));
  }
  return [...made.filter(({ before, after }) => before !== null || after !== null), ...deletions];
}
