import type { Aggregation } from "../../api/aggregation/aggregation.ts";
import type { Table } from "../../api/table/table.ts";
import { CellFormatter } from "../grid/cell-formatter.ts";
import { readCells } from "../grid/viewport.ts";
import { clip, LIMITS } from "../limits.ts";
import { isReadable } from "./stage.ts";
import type { ColumnTotal } from "./summary-view.ts";

export interface Totalling {
  readonly aggregations: readonly Aggregation[];
  /** The output that has each value. */
  readonly names: readonly string[];
  readonly values: readonly Omit<ColumnTotal, "text">[];
  /** Gives the outputs their patterns. */
  readonly format?: (totals: Table) => Table;
}

/** Makes the table of one row of totals, and gives the function that reads it, with instants in a zone. */
export function watchTotals(
  rows: Table,
  { aggregations, names, values, format = (totals): Table => totals }: Totalling,
): (timeZone: string) => ColumnTotal[] {
  // An aggregation of a blink table would also cover rows that the grid no longer has.
  const totals = values.length === 0 ? rows : format(rows.removeBlink().aggBy(aggregations, { preserveEmpty: true }));
  return totalsReader(totals, names, values);
}

/** `totals` has one row. */
export function totalsReader(
  totals: Table,
  names: Totalling["names"],
  values: Totalling["values"],
): (timeZone: string) => ColumnTotal[] {
  const formatter = new CellFormatter();
  return (timeZone) =>
    readCells(totals, 0, 1, isReadable(totals) ? names : [], formatter.displayFor({ timeZone })).map(
      ({ texts: [text] }, at) => ({
        ...(values[at] as Omit<ColumnTotal, "text">),
        text: typeof text === "string" ? clip(text, LIMITS.cellText) : null,
      }),
    );
}
