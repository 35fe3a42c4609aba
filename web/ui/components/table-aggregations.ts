// The pinned rows of a `ui.table`. They come after the user's filters, so the grid's query makes their tables.

import {
  AggAbsSum,
  AggAvg,
  AggCount,
  AggCountDistinct,
  AggDistinct,
  AggFirst,
  AggLast,
  AggMax,
  AggMin,
  AggStd,
  AggSum,
  AggUnique,
  AggVar,
} from "../../api/aggregation/aggregation-functions.ts";
import { namesOf, type OneOrMany } from "../../api/arguments/arguments.ts";
import type { Table } from "../../api/table/table.ts";
import type { Aggregator } from "../../models/grid/viewport.ts";
import { LIMITS } from "../../models/limits.ts";
import { type MeasureName, measuresFor } from "../../models/query/summary-view.ts";
import { QUERY_LIMITS } from "../../models/query/table-query.ts";
import { watchTotals } from "../../models/query/totals.ts";
import { isProps } from "../element.ts";
import { applyFormats, rulesWithin, type TableFormatRule } from "./table-format.ts";
import { choiceIn, columnsIn, givenIn, typeIn } from "./table-props.ts";

export type TableAggName =
  | "Sum"
  | "AbsSum"
  | "Avg"
  | "Min"
  | "Max"
  | "Std"
  | "Var"
  | "Count"
  | "CountDistinct"
  | "Distinct"
  | "Unique"
  | "First"
  | "Last";

export interface TableAggOptions {
  /** By default every column that suits. */
  readonly cols?: OneOrMany<string>;
  readonly ignoreCols?: OneOrMany<string>;
}

export interface TableAgg extends TableAggOptions {
  readonly agg: TableAggName;
}

interface Kind {
  readonly make: (name: string) => ReturnType<typeof AggSum>;
  /** It suits the types that this measure of a panel does. */
  readonly like: MeasureName;
  /** Whether it is in the column's own unit, and so takes its pattern. */
  readonly hasUnit: boolean;
}

const KINDS: Readonly<Record<TableAggName, Kind>> = {
  Sum: { make: AggSum, like: "Sum", hasUnit: true },
  AbsSum: { make: AggAbsSum, like: "Sum", hasUnit: true },
  Avg: { make: AggAvg, like: "Mean", hasUnit: true },
  Min: { make: AggMin, like: "Min", hasUnit: true },
  Max: { make: AggMax, like: "Max", hasUnit: true },
  Std: { make: AggStd, like: "Mean", hasUnit: true },
  Var: { make: AggVar, like: "Mean", hasUnit: false },
  Count: { make: AggCount, like: "Count", hasUnit: false },
  CountDistinct: { make: AggCountDistinct, like: "Distinct", hasUnit: false },
  Distinct: { make: AggDistinct, like: "Distinct", hasUnit: false },
  Unique: { make: AggUnique, like: "Distinct", hasUnit: true },
  First: { make: AggFirst, like: "First", hasUnit: true },
  Last: { make: AggLast, like: "Last", hasUnit: true },
};

const NAMES = Object.keys(KINDS) as TableAggName[];

/**
 * A row of the `aggregations` of `ui.table`, which covers the rows that pass its filters.
 * @example ui.table(trades, { aggregations: [ui.TableAgg("Sum", { cols: "Size" }), ui.TableAgg("Avg")] });
 */
export function TableAgg(agg: TableAggName, options?: TableAggOptions): TableAgg {
  const lists = givenIn(options, ["cols", "ignoreCols"]);
  if (lists.cols !== undefined && lists.ignoreCols !== undefined)
    throw new TypeError("ui.TableAgg takes cols or ignoreCols, not both.");
  namesOf(Object.values(lists));
  const spelled = NAMES.find((name) => name.toLowerCase() === String(agg).replace("_", "").toLowerCase());
  return { agg: choiceIn(spelled ?? agg ?? "", NAMES, "The agg of ui.TableAgg"), ...lists };
}

export function aggregationsIn(given: OneOrMany<TableAgg> | undefined): TableAgg[] {
  const rows = [given ?? []].flat().filter(Boolean);
  if (rows.length > QUERY_LIMITS.aggregations)
    throw new RangeError(`A table can have ${QUERY_LIMITS.aggregations} aggregations at most.`);
  return rows.map((row: unknown) => {
    if (!isProps(row)) throw new TypeError('aggregations takes what ui.TableAgg gives, such as ui.TableAgg("Sum").');
    const { agg, ...options } = row;
    return TableAgg(agg as TableAggName, options);
  });
}

function columnsFor(source: Table, shown: readonly string[], { agg, cols, ignoreCols }: TableAgg): string[] {
  const suits = (name: string): boolean => measuresFor(typeIn(source, name)).includes(KINDS[agg].like);
  const [listed, ignored] = [columnsIn(source, cols), columnsIn(source, ignoreCols)];
  const misfit = listed.find((name) => !suits(name));
  if (misfit !== undefined)
    throw new TypeError(`${agg} does not suit "${misfit}", which is ${typeIn(source, misfit)}.`);
  return shown
    .filter((name) => (cols === undefined ? suits(name) && !ignored.includes(name) : listed.includes(name)))
    .filter((name) => name.length <= LIMITS.name)
    .slice(0, LIMITS.viewportColumns);
}

/**
 * `shown` are the grid's columns. Throws now if an aggregation does not suit one that it names. `unsorted` has the grid's
 * rows before any sort. Where those only arrive at the end, Min and Max keep one value instead of a tree of all.
 */
export function aggregatorOf(
  source: Table,
  shown: readonly string[],
  aggregations: readonly TableAgg[],
  formats: readonly TableFormatRule[],
  unsorted: Table | undefined,
): Aggregator {
  const patterns = formats.filter(({ if_ }) => if_ === undefined).map(({ cols, value }) => ({ cols, value }));
  const format = (totals: Table): Table => applyFormats(totals, rulesWithin(totals, patterns)).table;
  const plans = aggregations.map((row) => ({ measure: row.agg, names: columnsFor(source, shown, row) }));
  return (rows, isWhole) => {
    const readers = plans.map(({ measure, names: wanted }) => {
      const { make, like, hasUnit } = KINDS[measure];
      // A column that the user adds may replace one with another type.
      const names = wanted.filter((name) => measuresFor(typeIn(rows, name)).includes(like));
      const isOrderless = measure !== "First" && measure !== "Last";
      return watchTotals((isWhole && isOrderless && unsorted) || rows, {
        names,
        aggregations: names.map((name) => make(name)),
        values: names.map((column) => ({ column, measure })),
        ...(hasUnit && { format }),
      });
    });
    return (timeZone) => readers.map((read) => read(timeZone));
  };
}
