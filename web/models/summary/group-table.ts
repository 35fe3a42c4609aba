// A panel's grouping as a rollup or a pivot, and the same as script.

import type { PivotTable, RollupTable, Table } from "../../api/table/table.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import { listScript } from "../query/apply-query.ts";
import { type Grouping, type GroupKey, type PeriodName, periodsFor } from "../query/summary-view.ts";
import { claimName, type Measured, measure } from "./measures.ts";

/** Texts of these forms are in the order of their times. */
const PATTERNS: Readonly<Record<PeriodName, string>> = {
  Year: "yyyy",
  Quarter: "yyyy",
  Month: "yyyy-MM",
  Week: "yyyy-MM-dd",
  Day: "yyyy-MM-dd",
  Hour: "yyyy-MM-dd HH:00",
};

export interface Grouped {
  readonly summary: RollupTable | PivotTable;
  /** The call that adds the periods' columns, if there are any, and then the one that groups. */
  readonly script: readonly string[];
}

/** The keys and totals of a grouping, and the formulas of the periods among those keys. */
export interface GroupingPlan {
  readonly formulas: readonly string[];
  readonly rowKeys: readonly string[];
  readonly columnKeys: readonly string[];
  readonly measured: Measured;
}

/** Writes a period's text as a formula. `time` is of the column, and `inZone` is the argument for an instant's zone. */
export type PeriodText = (column: string, time: string, inZone: string, period: PeriodName) => string;

const byPattern: PeriodText = (_column, time, inZone, period) =>
  `formatDate(${time}${inZone}, \`${PATTERNS[period]}\`)`;

function periodFormula(column: string, type: string, period: PeriodName, zone: string, textOf: PeriodText): string {
  if (!periodsFor(type).includes(period))
    throw new TypeError(`"${column}" is ${type}, which has no ${period.toLowerCase()}.`);
  const inZone = type === "Instant" ? `, '${zone}'` : "";
  const time = period === "Week" ? `lowerBin(${column}, 'P1W'${inZone})` : column;
  const text = textOf(column, time, inZone, period);
  if (period !== "Quarter") return text;
  return `isNull(${column}) ? null : ${text} + \`-Q\` + (int) ((monthOfYear(${column}${inZone}) + 2) / 3)`;
}

export function isAnyGrouping(grouping: Grouping | null): grouping is Grouping {
  return grouping !== null && grouping.rows.length + (grouping.columns?.length ?? 0) + grouping.values.length > 0;
}

export function planGrouping(
  table: Table,
  { rows, columns, values }: Grouping,
  zone: string,
  textOf: PeriodText,
): GroupingPlan {
  const taken = new Set(table.columns.map(({ name }) => name));
  const formulas: string[] = [];
  const nameOf = ({ column, period }: GroupKey): string => {
    const { type } = columnNamed(nodeOf(table).columns, column);
    if (period === undefined) return column;
    const name = claimName(taken.has(period) ? column + period : period, taken);
    formulas.push(`${name} = ${periodFormula(column, type.name, period, zone, textOf)}`);
    return name;
  };
  const [rowKeys, columnKeys] = [rows.map(nameOf), (columns ?? []).map(nameOf)];
  const measured = measure(values.length > 0 ? values : [{ column: "", measure: "Count" }], [
    ...rowKeys,
    ...columnKeys,
  ]);
  return { formulas, rowKeys, columnKeys, measured };
}

export function groupTable(table: Table, grouping: Grouping, zone: string): Grouped {
  const { columns, hasTotals } = grouping;
  const { formulas, rowKeys, columnKeys, measured } = planGrouping(table, grouping, zone, byPattern);
  const source = formulas.length === 0 ? table : table.update(formulas);
  const script = formulas.length === 0 ? [] : [`.update(${listScript(formulas)})`];
  if (columns === null) {
    const call = `.rollup(${[measured.script, ...rowKeys.map((name) => JSON.stringify(name))].join(", ")})`;
    return { summary: source.rollup(measured.aggregations, rowKeys), script: [...script, call] };
  }
  const axes = `rows: [${listScript(rowKeys)}], columns: [${listScript(columnKeys)}]`;
  return {
    summary: source.pivot({ rows: rowKeys, columns: columnKeys, values: measured.aggregations, totals: hasTotals }),
    script: [...script, `.pivot({ ${axes}, values: ${measured.script}${hasTotals ? "" : ", totals: false"} })`],
  };
}
