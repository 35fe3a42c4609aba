// A column's statistics, as aggregations that tick with its table.

import type { Aggregation } from "../../api/aggregation.ts";
import {
  AggAvg,
  AggCountDistinct,
  AggCountWhere,
  AggMax,
  AggMed,
  AggMin,
  AggStd,
  AggSum,
} from "../../api/aggregation-functions.ts";
import type { Table } from "../../api/table.ts";
import type { ColumnInfo } from "../../api/table-definition.ts";
import { readCells } from "../../api/viewport.ts";
import { NUMBER_TYPES } from "../../ui/components/quick-filter.ts";
import { BRIEF_DISPLAY } from "../cell-formatter.ts";
import { clip, LIMITS } from "../protocol.ts";
import type { ColumnStatistics } from "../query-protocol.ts";
import { messageOf } from "./query-steps.ts";

const COMMON_VALUES: number = 5;

const COUNTED_TYPES: ReadonlySet<string> = new Set(["String", "char", "boolean", "Object"]);
const TIME_TYPES: ReadonlySet<string> = new Set(["Instant", "LocalDate", "LocalTime", "ZonedDateTime", "Duration"]);

/** The outputs' names are the labels. */
function aggregationsFor(type: string): Aggregation[] {
  const nulls = AggCountWhere("Nulls", "Value == null");
  const counts = [nulls, AggCountDistinct("Distinct = Value")];
  const [least, most] = [AggMin("Minimum = Value"), AggMax("Maximum = Value")];
  if (NUMBER_TYPES.has(type)) {
    const moments = [AggAvg("Mean = Value"), AggStd("Deviation = Value"), AggSum("Sum = Value")];
    return [...counts, least, AggMed("Median = Value"), most, ...moments];
  }
  if (TIME_TYPES.has(type)) return [...counts, least, most];
  return COUNTED_TYPES.has(type) ? counts : [nulls];
}

function textsOf(table: Table, name: string): (string | null)[] {
  const [cells] = readCells(table, 0, COMMON_VALUES, [name], BRIEF_DISPLAY);
  return cells?.texts.map((text) => text && clip(text, LIMITS.cellText)) ?? [];
}

/** Makes the tables, and gives the function that reads them. */
export function watchStatistics(table: Table, { name, type }: ColumnInfo): () => ColumnStatistics {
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
    const summary = values.aggBy(aggregationsFor(type), { preserveEmpty: true });
    const counted = COUNTED_TYPES.has(type) ? values.countBy("Count", "Value").sortDescending("Count") : null;
    const read = (): ColumnStatistics => {
      const figures = summary.columns.map((output) => ({
        label: output.name,
        type: output.type,
        text: textsOf(summary, output.name)[0] ?? (output.name === "Distinct" || output.name === "Nulls" ? "0" : null),
      }));
      const [texts = [], counts = []] = counted === null ? [] : [textsOf(counted, "Value"), textsOf(counted, "Count")];
      const common = texts.map((text, row) => ({ text, count: Number(counts[row]) }));
      return { column: name, rows: values.size, figures, common, problem: null };
    };
    return () => {
      try {
        return read();
      } catch (error) {
        return failure(error);
      }
    };
  } catch (error) {
    return () => failure(error);
  }
}
