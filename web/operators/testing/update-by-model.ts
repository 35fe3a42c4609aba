// updateBy on arrays of row objects. An output is a function from one key's rows to one value for each of them.

import { compareValues, groupRows } from "./model.ts";

export function updateByModel(rows, keys, outputs) {
  const results = new Map(rows.map((row) => [row, { ...row }]));
  for (const group of groupRows(rows, keys).values()) {
    for (const [name, output] of Object.entries(outputs)) {
      for (const [index, value] of output(group).entries()) results.get(group[index])[name] = value;
    }
  }
  return [...results.values()];
}

export const total = (values) => values.reduce((sum, value) => sum + value, 0);

export const lesser = (a, b) => (compareValues(b, a) < 0 ? b : a);

export const greater = (a, b) => (compareValues(b, a) > 0 ? b : a);

/** Skips nulls, and starts from the first value. */
export function running(name, step) {
  return (rows) => {
    let state = null;
    return rows.map(({ [name]: value }) => {
      if (value !== null) state = state === null ? value : step(state, value);
      return state;
    });
  };
}

/** Summarises all of a column's values up to each row. */
export function soFar(name, summarise) {
  return byRows(Number.POSITIVE_INFINITY, 0, over(name, summarise));
}

export function byRows(rev, fwd, summarise) {
  return (rows) =>
    rows.map((row, index) => summarise(rows.slice(Math.max(0, index - rev + 1), Math.max(0, index + fwd + 1)), row));
}

/** The times are in the column T. */
export function byTime(rev, fwd, summarise) {
  const windowOf = (rows, time) => rows.filter(({ T }) => T !== null && T >= time - rev && T <= time + fwd);
  return (rows) => rows.map((row) => (row.T === null ? null : summarise(windowOf(rows, row.T), row)));
}

/** Summarises a column's values that are not null, and gives null if there are none. */
export function over(name, summarise) {
  return (rows) => {
    const values = rows.map((row) => row[name]).filter((value) => value !== null);
    return values.length === 0 ? null : summarise(values);
  };
}

/** Queries with a time column T that has ties and nulls, and never decreases, for each shape of feed. */
export const TIMELINES = [
  {
    title: "ids",
    shapes: ["static", "appendOnly", "keyed", "filtered", "sparse", "window"],
    formula: "T = N > 40 ? NULL_LONG : (long) (Id / 3)",
    timeOf: ({ Id, N }) => (N > 40 ? null : Math.floor(Id / 3)),
  },
  { title: "a sort key", shapes: ["sorted"], formula: "T = (long) Key", timeOf: ({ Key }) => Key },
];
