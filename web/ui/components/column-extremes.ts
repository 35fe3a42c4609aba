import { AggMax, AggMin } from "../../api/aggregation/aggregation-functions.ts";
import type { Table } from "../../api/table/table.ts";
import { readWholeValues, versionOf } from "../../models/grid/viewport.ts";
import { isReadable } from "../../models/query/stage.ts";

/** The least and greatest finite values of columns, as aggregations that tick. Only those that are asked for are kept. */
export class ColumnExtremes {
  readonly #tables: Map<string, Table> = new Map();

  constructor(private readonly source: Table) {}

  /** Goes up whenever one of them changes. */
  get version(): number {
    return [...this.#tables.values()].reduce((total, table) => total + versionOf(table), 0);
  }

  /** Makes its table in the open scope, and gives the function that reads it. */
  watch(column: string, end: "Min" | "Max"): () => number | null {
    const table =
      this.#tables.get(column) ??
      this.source
        // An aggregation of a blink table would also cover rows that the grid no longer has.
        .removeBlink()
        .view(`Value = isFinite(${column}) ? (double) ${column} : NULL_DOUBLE`)
        .aggBy([AggMin("Min = Value"), AggMax("Max = Value")], { preserveEmpty: true });
    this.#tables.set(column, table);
    return () => (isReadable(table) ? ((readWholeValues(table, 0, 1, end)[0] ?? null) as number | null) : null);
  }
}
