// Naive totals by keys, on arrays of row objects.

import { groupRows, keyValues, sortRows } from "./model.ts";

/** A sum, a count, a median and a last value. */
export const MEASURES = ({ AggSum, AggCount, AggMed, AggLast }) => [
  AggSum("N"),
  AggCount("Rows"),
  AggMed(false, "Mid = Id"),
  AggLast("X"),
];
export const OUTPUTS = ["N", "Rows", "Mid", "X"];

export function totalsOf(rows) {
  const numbers = rows.flatMap(({ N }) => N ?? []);
  const ids = rows.map(({ Id }) => Id).sort((a, b) => a - b);
  return {
    N: numbers.length === 0 ? null : numbers.reduce((sum, N) => sum + N),
    Rows: rows.length,
    Mid: ids[ids.length >> 1],
    X: rows.at(-1).X,
  };
}

/** Each group of each level, below its parent and in the order of its key. */
export function groupsOf(rows, keys, count = 0) {
  if (rows.length === 0) return [];
  const values = { ...Object.fromEntries(keys.map((key) => [key, null])), ...keyValues(rows[0], keys.slice(0, count)) };
  const key = keys.slice(count, count + 1);
  const parts = key.length === 0 ? [] : [...groupRows(sortRows(rows, key), key).values()];
  return [
    { head: { __DEPTH__: count + 1, ...values }, rows },
    ...parts.flatMap((part) => groupsOf(part, keys, count + 1)),
  ];
}
