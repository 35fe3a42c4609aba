// A column's statistics, as aggregations that tick with its table.

import type { Aggregation } from "../../api/aggregation/aggregation.ts";
import {
  AggAvg,
  AggCountDistinct,
  AggCountWhere,
  AggMax,
  AggMed,
  AggMin,
  AggStd,
  AggSum,
} from "../../api/aggregation/aggregation-functions.ts";
import type { Table } from "../../api/table/table.ts";
import type { ColumnInfo } from "../../api/table/table-definition.ts";
import { CellFormatter } from "../grid/cell-formatter.ts";
import { type CellDisplay, readCells } from "../grid/viewport.ts";
import { clip, LIMITS } from "../limits.ts";
import { messageOf } from "./apply-query.ts";
import { LONG_PARTS, longAggregations, longFigures } from "./long-figures.ts";
import { NUMBER_TYPES } from "./quick-filter.ts";
import type { ColumnStatistics, Statistic } from "./table-query.ts";

const COMMON_VALUES: number = 5;

const COUNTED_TYPES: ReadonlySet<string> = new Set(["String", "char", "boolean", "Object"]);
const TIME_TYPES: ReadonlySet<string> = new Set(["Instant", "LocalDate", "LocalTime", "ZonedDateTime", "Duration"]);

const NUMBER_LABELS: readonly string[] = [
  "Nulls",
  "Distinct",
  "Minimum",
  "Median",
  "Maximum",
  "Mean",
  "Deviation",
  "Sum",
];

/** The outputs' names are the labels. */
function aggregationsFor(type: string): Aggregation[] {
  const nulls = AggCountWhere("Nulls", "Value == null");
  const counts = [nulls, AggCountDistinct("Distinct = Value")];
  const ends = [AggMin("Minimum = Value"), AggMax("Maximum = Value")];
  if (NUMBER_TYPES.has(type)) {
    const rest = type === "long" ? longAggregations() : [AggMed("Median = Value"), AggSum("Sum = Value")];
    return [...counts, ...ends, AggAvg("Mean = Value"), AggStd("Deviation = Value"), ...rest];
  }
  if (TIME_TYPES.has(type)) return [...counts, ...ends];
  return COUNTED_TYPES.has(type) ? counts : [nulls];
}

function textsOf(table: Table, name: string, display: CellDisplay): (string | null)[] {
  const [cells] = readCells(table, 0, COMMON_VALUES, [name], display);
  return cells?.texts.map((text) => text && clip(text, LIMITS.cellText)) ?? [];
}

function figuresOf(summary: Table, type: string, rows: number, display: CellDisplay): Statistic[] {
  const types = new Map(summary.columns.map((output) => [output.name, output.type]));
  const read = (name: string): string | null =>
    (types.has(name) ? textsOf(summary, name, display)[0] : null) ??
    (name === "Distinct" || name === "Nulls" ? "0" : null);
  const count = BigInt(rows) - BigInt(read("Nulls") ?? 0);
  const exact = type === "long" && count > 0n ? longFigures((name) => BigInt(read(name) ?? 0), count) : {};
  const labels = NUMBER_TYPES.has(type) ? NUMBER_LABELS : [...types.keys()];
  return labels.map((label) => ({ label, type: types.get(label) ?? type, text: exact[label] ?? read(label) }));
}

/** Makes the tables, and gives the function that reads them, with instants in a zone. */
export function watchStatistics(table: Table, { name, type }: ColumnInfo): (timeZone: string) => ColumnStatistics {
  const failure = (error: unknown): ColumnStatistics => ({
    column: name,
    rows: 0,
    figures: [],
    common: [],
    problem: messageOf(error),
  });
  try {
    // An aggregation of a blink table would also cover rows that the grid no longer has.
    const values = table.removeBlink().view(`Value = ${name}`);
    const summary = (type === "long" ? values.updateView(LONG_PARTS) : values).aggBy(aggregationsFor(type), {
      preserveEmpty: true,
    });
    const counted = COUNTED_TYPES.has(type) ? values.countBy("Count", "Value").sortDescending("Count") : null;
    const formatter = new CellFormatter();
    const read = (timeZone: string): ColumnStatistics => {
      const display = formatter.displayFor({ timeZone, showsAllDigits: true });
      const figures = figuresOf(summary, type, values.size, display);
      const [texts = [], counts = []] =
        counted === null ? [] : ["Value", "Count"].map((each) => textsOf(counted, each, display));
      const common = texts.map((text, row) => ({ text, count: Number(counts[row]) }));
      return { column: name, rows: values.size, figures, common, problem: null };
    };
    return (timeZone) => {
      try {
        return read(timeZone);
      } catch (error) {
        return failure(error);
      }
    };
  } catch (error) {
    return () => failure(error);
  }
}
