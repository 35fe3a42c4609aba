// What a mark shows of the rows that it stands for.

import type { Aggregation } from "../aggregation/aggregation.ts";
import { AggAvg, AggCount, AggLast, AggMax, AggMed, AggMin, AggSum } from "../aggregation/aggregation-functions.ts";
import type { Table } from "../table/table.ts";
import { memberOf } from "./appearance.ts";

export type Aggregate = "SUM" | "AVG" | "MIN" | "MAX" | "MEDIAN" | "LAST";

const AGGREGATES: Readonly<Record<Aggregate, (pair: string) => Aggregation>> = {
  SUM: AggSum,
  AVG: AggAvg,
  MIN: AggMin,
  MAX: AggMax,
  MEDIAN: AggMed,
  LAST: AggLast,
};

/** `wanted`, or the like if that is taken. */
export function freeName(wanted: string, taken: readonly string[]): string {
  return taken.includes(wanted) ? freeName(`${wanted}_`, taken) : wanted;
}

/** A formula for a column as doubles, in which what cannot be plotted is null, and so is left out of an aggregate. */
export function finiteValues(column: string): string {
  return `isFinite((double) ${column}) ? (double) ${column} : NULL_DOUBLE`;
}

export interface Measure {
  /** Its column in the result. */
  readonly name: string;
  /** For a view, ahead of the aggregation. */
  readonly formulas: readonly string[];
  readonly aggregation: Aggregation;
}

/** Without a column it counts rows. Its name is none of `taken`. */
export function measureOf(column: string | undefined, aggregate: unknown, taken: readonly string[]): Measure {
  const name = freeName(column ?? "Count", taken);
  if (column === undefined) {
    if (aggregate !== undefined)
      throw new TypeError("aggregate needs a column of values. Without one, rows are counted.");
    return { name, formulas: [], aggregation: AggCount(name) };
  }
  const choice = memberOf(aggregate ?? "SUM", Object.keys(AGGREGATES) as Aggregate[], "aggregate");
  return { name, formulas: [`${name} = ${finiteValues(column)}`], aggregation: AGGREGATES[choice](name) };
}

/** `keys` are the names of columns, or formulas that start with one. */
export function measured(table: Table, measures: readonly Measure[], keys: readonly string[]): Table {
  return table.view([...measures.flatMap(({ formulas }) => formulas), ...keys]).aggBy(
    measures.map(({ aggregation }) => aggregation),
    keys.map((key) => key.split(" ")[0] as string),
  );
}
