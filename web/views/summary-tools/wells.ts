// The three lists of a grouping, and the moves of columns into, between and out of them.

import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import {
  type Grouping,
  type GroupKey,
  type GroupValue,
  measuresFor,
  periodsFor,
} from "../../models/query/summary-view.ts";

export type Well = "rows" | "columns" | "values";
export type Item = GroupKey | GroupValue;

export interface Place {
  readonly well: Well;
  readonly index: number;
}

export function itemsIn(grouping: Grouping, well: Well): readonly Item[] {
  return grouping[well] ?? [];
}

export function removed(grouping: Grouping, { well, index }: Place): Grouping {
  return { ...grouping, [well]: itemsIn(grouping, well).toSpliced(index, 1) };
}

export function replaced(grouping: Grouping, { well, index }: Place, item: Item): Grouping {
  return { ...grouping, [well]: itemsIn(grouping, well).with(index, item) };
}

/** A time starts as its month, and a value as the usual measure. Added again, each takes the next that is free. */
function itemFor(grouping: Grouping, { name: column, type }: ColumnHeader, well: Well): Item {
  if (well === "values") {
    const isFree = (measure: string): boolean =>
      !grouping.values.some((each) => each.column === column && each.measure === measure);
    const measures = measuresFor(type);
    return { column, measure: measures.find(isFree) ?? (measures[0] as GroupValue["measure"]) };
  }
  const keys = [...grouping.rows, ...(grouping.columns ?? [])].filter((key) => key.column === column);
  const period = (["Month", "Year", ...periodsFor(type)] as const).find(
    (each) => periodsFor(type).includes(each) && !keys.some((key) => key.period === each),
  );
  return period === undefined ? { column } : { column, period };
}

/** Puts a column at a place, or moves what is at `from` there. A key can stand only once, so it leaves where it was. */
export function placed(grouping: Grouping, column: ColumnHeader, { well, index }: Place, from?: Place): Grouping {
  const moving =
    from && (from.well === "values") === (well === "values") ? itemsIn(grouping, from.well)[from.index] : undefined;
  let rest = from === undefined ? grouping : removed(grouping, from);
  const item = moving ?? itemFor(rest, column, well);
  if (!("measure" in item)) {
    const isOther = (key: GroupKey): boolean => key.column !== item.column || key.period !== item.period;
    rest = { ...rest, rows: rest.rows.filter(isOther), columns: rest.columns?.filter(isOther) ?? null };
  }
  return { ...rest, [well]: itemsIn(rest, well).toSpliced(index, 0, item) };
}
