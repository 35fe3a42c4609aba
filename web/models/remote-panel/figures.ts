// A remote panel's totals and column statistics.

import { AggCount } from "../../api/aggregation/aggregation-functions.ts";
import type { RemoteTable } from "../../api/remote/remote-table.ts";
import { CellFormatter } from "../grid/cell-formatter.ts";
import { readCells } from "../grid/viewport.ts";
import { LONG_PARTS } from "../query/long-figures.ts";
import { aggregationsFor, COMMON_VALUES, COUNTED_TYPES, readStatistics } from "../query/statistics.ts";
import type { ColumnTotal, GroupValue } from "../query/summary-view.ts";
import type { ColumnStatistics, TableQuery } from "../query/table-query.ts";
import { totalsReader } from "../query/totals.ts";
import { measure } from "../summary/measures.ts";
import { totalledValues } from "../summary/summary-query.ts";
import { keyOf, type Step } from "./plan.ts";
import type { Requests } from "./requests.ts";

const ON_ITS_WAY: string = "…";
const MISSING: string = "not fetched";

export function followTotals(
  requests: Requests,
  rows: Step,
  chosen: readonly GroupValue[],
  zone: string,
): ColumnTotal[] {
  const values = totalledValues(rows.table.columns, chosen);
  if (values.length === 0) return [];
  const { aggregations, names, script } = measure(values, []);
  const key = `totals ${script} ${keyOf(rows)}`;
  const table = (): RemoteTable => rows.table.aggBy(aggregations, { preserveEmpty: true });
  const totals = requests.want(key, { subject: "The totals", table });
  if (totals !== undefined) return totalsReader(totals, names, values)(zone);
  return values.map((value) => ({ ...value, text: requests.isWorkingOn(key) ? ON_ITS_WAY : MISSING }));
}

/**
 * For an exact median or count of distinct values a server has to hold the column. So each is a query of its own, which
 * follows the cheap figures and can fail without them.
 */
export function followStatistics(
  requests: Requests,
  rows: Step,
  { described, zone }: TableQuery,
): ColumnStatistics | null {
  const column = rows.table.columns.find(({ name }) => name === described);
  if (column === undefined) return null;
  const { name, type } = column;
  const keyFor = (label: string): string => `statistics ${label} ${name} ${keyOf(rows)}`;
  const values = (): RemoteTable => rows.table.view(`Value = ${name}`);
  const { light, heavy } = aggregationsFor(type);
  const want = (label: string, aggregations: typeof light): ReturnType<Requests["want"]> =>
    requests.want(keyFor(label), {
      subject: `${label} of ${name}`,
      table: () =>
        (type === "long" ? values().updateView(LONG_PARTS) : values()).aggBy(aggregations, { preserveEmpty: true }),
    });
  const first = want("Statistics", [AggCount("Rows"), ...light]);
  if (first === undefined) {
    const problem = requests.isWorkingOn(keyFor("Statistics"))
      ? null
      : "The figures were not fetched. The panel says why, and has Retry.";
    return problem === null ? null : { column: name, rows: 0, figures: [], common: [], problem };
  }
  const later = new Map(Object.entries(heavy).map(([label, aggregations]) => [label, want(label, aggregations)]));
  const counted = COUNTED_TYPES.has(type)
    ? requests.want(keyFor("common"), {
        subject: `The most common values of ${name}`,
        table: () => values().countBy("Count", "Value").sortDescending("Count").head(COMMON_VALUES),
        maxRows: COMMON_VALUES,
      })
    : undefined;
  const statistics = readStatistics(
    column,
    Number(readCells(first, 0, 1, ["Rows"])[0]?.exact[0]),
    [first, ...later.values()].filter((table) => table !== undefined),
    counted ?? null,
    new CellFormatter().displayFor({ timeZone: zone, showsAllDigits: true }),
  );
  const figures = statistics.figures.map((figure) =>
    later.has(figure.label) && later.get(figure.label) === undefined
      ? { ...figure, text: requests.isWorkingOn(keyFor(figure.label)) ? ON_ITS_WAY : MISSING }
      : figure,
  );
  return { ...statistics, figures };
}
