// A column's statistics, as aggregations that tick with its table.

import type { Aggregation } from "../../api/aggregation/aggregation.ts";
import {
  AggAvg,
  AggCountDistinct,
  AggCountWhere,
  AggMax,
  AggMed,
  AggMin,
  AggPct,
  AggStd,
  AggSum,
} from "../../api/aggregation/aggregation-functions.ts";
import type { Table } from "../../api/table/table.ts";
import type { ColumnInfo } from "../../api/table/table-definition.ts";
import { CellFormatter } from "../grid/cell-formatter.ts";
import { type CellDisplay, readCells } from "../grid/viewport.ts";
import { clip, LIMITS } from "../limits.ts";
import { messageOf } from "./apply-query.ts";
import { LONG_PARTS, longFigures } from "./long-figures.ts";
import { NUMBER_TYPES } from "./quick-filter.ts";
import type { ColumnStatistics, Statistic } from "./table-query.ts";

export const COMMON_VALUES: number = 5;

export const COUNTED_TYPES: ReadonlySet<string> = new Set(["String", "char", "boolean", "Object"]);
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

interface Aggregations {
  readonly light: readonly Aggregation[];
  /** Those that have to hold the values, by label. */
  readonly heavy: Readonly<Record<string, readonly Aggregation[]>>;
}

/** The outputs' names are the labels. */
export function aggregationsFor(type: string): Aggregations {
  const nulls = AggCountWhere("Nulls", "Value == null");
  const heavy = { Distinct: [AggCountDistinct("Distinct = Value")] };
  const ends = [AggMin("Minimum = Value"), AggMax("Maximum = Value")];
  if (NUMBER_TYPES.has(type)) {
    const sum = type === "long" ? AggSum("High", "Low") : AggSum("Sum = Value");
    const median = type === "long" ? AggPct(0.5, "Middle = Value", "Mirrored") : AggMed("Median = Value");
    const light = [nulls, ...ends, AggAvg("Mean = Value"), AggStd("Deviation = Value"), sum];
    return { light, heavy: { ...heavy, Median: [median] } };
  }
  if (TIME_TYPES.has(type)) return { light: [nulls, ...ends], heavy };
  return { light: [nulls], heavy: COUNTED_TYPES.has(type) ? heavy : {} };
}

function labelsFor(type: string): readonly string[] {
  if (NUMBER_TYPES.has(type)) return NUMBER_LABELS;
  if (TIME_TYPES.has(type)) return ["Nulls", "Distinct", "Minimum", "Maximum"];
  return COUNTED_TYPES.has(type) ? ["Nulls", "Distinct"] : ["Nulls"];
}

function textsOf(table: Table, name: string, display: CellDisplay): (string | null)[] {
  const [cells] = readCells(table, 0, COMMON_VALUES, [name], display);
  return cells?.texts.map((text) => text && clip(text, LIMITS.cellText)) ?? [];
}

function figuresOf(summaries: readonly Table[], type: string, rows: number, display: CellDisplay): Statistic[] {
  const outputs = new Map(
    summaries.flatMap((table) => table.columns.map((column) => [column.name, { ...column, table }])),
  );
  const read = (name: string): string | null => {
    const table = outputs.get(name)?.table;
    return (table && textsOf(table, name, display)[0]) ?? (name === "Distinct" || name === "Nulls" ? "0" : null);
  };
  const count = BigInt(rows) - BigInt(read("Nulls") ?? 0);
  const isLong = type === "long" && count > 0n;
  const exact = isLong ? longFigures((name) => BigInt(read(name) ?? 0), count, Number(read("Mean"))) : {};
  return labelsFor(type).map((label) => ({
    label,
    type: outputs.get(label)?.type ?? type,
    text: exact[label] ?? read(label),
  }));
}

/** `summaries` have the aggregations' outputs among them, and `counted` the most common values first. */
export function readStatistics(
  { name, type }: ColumnInfo,
  rows: number,
  summaries: readonly Table[],
  counted: Table | null,
  display: CellDisplay,
): ColumnStatistics {
  const [texts = [], counts = []] =
    counted === null ? [] : ["Value", "Count"].map((each) => textsOf(counted, each, display));
  const common = texts.map((text, row) => ({ text, count: Number(counts[row]) }));
  return { column: name, rows, figures: figuresOf(summaries, type, rows, display), common, problem: null };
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
    const { light, heavy } = aggregationsFor(type);
    const summary = (type === "long" ? values.updateView(LONG_PARTS) : values).aggBy(
      [...light, ...Object.values(heavy).flat()],
      {
        preserveEmpty: true,
      },
    );
    const counted = COUNTED_TYPES.has(type) ? values.countBy("Count", "Value").sortDescending("Count") : null;
    const formatter = new CellFormatter();
    const read = (timeZone: string): ColumnStatistics => {
      const display = formatter.displayFor({ timeZone, showsAllDigits: true });
      return readStatistics({ name, type }, values.size, [summary], counted, display);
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
