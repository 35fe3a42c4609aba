import { visibleColumns } from "../../engine/format-column.ts";
import { readArrays, readObjects } from "../../engine/read-values.ts";
import { explainingOverflow } from "../../engine/stack-overflow.ts";
import type { ArrowWriteOptions } from "../../io/arrow/write-arrow.ts";
import type { CsvWriteOptions } from "../../io/csv/options.ts";
import { ARROW_WRITER, CSV_WRITER, JSON_WRITER, PARQUET_WRITER } from "../../io/formats.ts";
import type { JsonWriteOptions } from "../../io/json/options.ts";
import type { ParquetWriteOptions } from "../../io/parquet/write-parquet.ts";
import { namesOf, type Varargs } from "../arguments/arguments.ts";
import { refusingSurplusOptions } from "../arguments/surplus-options.ts";
import { bytesOfTable, textOfTable } from "../files/file-writing.ts";
import { type ColumnInfo, describeColumns, TableDefinition } from "./table-definition.ts";
import { nodeOf, readableNodeOf } from "./table-handle.ts";
import { tableText } from "./table-text.ts";

/** The keys that `getAttribute` knows. */
export const TABLE_ATTRIBUTES = { INPUT_TABLE_ATTRIBUTE: "InputTable", BLINK_TABLE_ATTRIBUTE: "BlinkTable" } as const;

/** What can be read from a table. The classes that extend this one each add the operations of one subject. */
export abstract class ReadableTable {
  /**
   * The columns' names and types, in order.
   * @example println(trades.columns.map((column) => column.name));
   */
  get columns(): ColumnInfo[] {
    return describeColumns(nodeOf(this).columns);
  }

  /**
   * The number of rows now.
   * @example println(trades.size);
   */
  get size(): number {
    return readableNodeOf(this).rows.size;
  }

  /**
   * The error that failed this table or one that it depends on, or null.
   * @example if (trades.error) println(trades.error.message);
   */
  get error(): Error | null {
    return nodeOf(this).error;
  }

  /**
   * Whether the table has no rows now.
   * @example emptyTable(0).isEmpty(); // true
   */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /**
   * The number of columns.
   * @example timeTable("PT1S").numColumns(); // 1
   */
  numColumns(): number {
    return this.columns.length;
  }

  /**
   * Whether the table has all of these columns.
   * @example trades.hasColumns("Sym", "Price");
   */
  hasColumns(...names: Varargs<string>): boolean {
    const columns = visibleColumns(nodeOf(this).columns);
    return namesOf(names).every((name) => columns.has(name));
  }

  /**
   * The columns' names and types, to make another table like this one.
   * @example const blank = inputTable(trades.getDefinition());
   */
  getDefinition(): TableDefinition {
    return new TableDefinition(this.columns);
  }

  /**
   * An input table's editor, which is the table itself, or true for a blink table's mark. Otherwise null.
   * @example orders.getAttribute(Table.INPUT_TABLE_ATTRIBUTE).add(newOrders);
   */
  getAttribute(key: string): unknown {
    return key === TABLE_ATTRIBUTES.BLINK_TABLE_ATTRIBUTE && this.isBlink() ? true : null;
  }

  /**
   * Whether the table can change.
   * @example timeTable("PT1S").isRefreshing(); // true
   */
  isRefreshing(): boolean {
    return nodeOf(this).isTicking;
  }

  /**
   * Whether this is a blink table, whose rows each stay for one cycle.
   * @example tablePublisher("Sizes", { Size: "int" }).table.isBlink(); // true
   */
  isBlink(): boolean {
    return nodeOf(this).kind === "blink";
  }

  /**
   * The values now, as one array for each column.
   * @example emptyTable(2).update("X = i").toColumns(); // { X: [0, 1] }
   */
  toColumns(): Record<string, unknown[]> {
    const { columns, rows } = readableNodeOf(this);
    return readArrays(visibleColumns(columns), rows, false);
  }

  /**
   * The values now, as one object for each row.
   * @example emptyTable(2).update("X = i").toRows(); // [{ X: 0 }, { X: 1 }]
   */
  toRows(): Record<string, unknown>[] {
    const { columns, rows } = readableNodeOf(this);
    return readObjects(visibleColumns(columns), rows);
  }

  /**
   * The rows now, as CSV. Text that a spreadsheet would run as a formula is escaped, unless `escapeFormulas` is false.
   * @example println(await trades.head(3).toCsv());
   */
  toCsv(options: CsvWriteOptions = {}): Promise<string> {
    return textOfTable(this, CSV_WRITER, options);
  }

  /**
   * The rows now, as a JSON array of objects, or with `lines` as JSON Lines.
   * @example await fetch(url, { method: "POST", body: await trades.toJson() });
   */
  toJson(options: JsonWriteOptions = {}): Promise<string> {
    return textOfTable(this, JSON_WRITER, options);
  }

  /**
   * The rows now, as the bytes of an Arrow IPC file or stream.
   * @example const copy = await readArrow(await trades.toArrow());
   */
  toArrow(options: ArrowWriteOptions = {}): Promise<Uint8Array> {
    return bytesOfTable(this, ARROW_WRITER, options);
  }

  /**
   * The rows now, as the bytes of a Parquet file.
   * @example const copy = await readParquet(await trades.toParquet());
   */
  toParquet(options: ParquetWriteOptions = {}): Promise<Uint8Array> {
    return bytesOfTable(this, PARQUET_WRITER, options);
  }

  /**
   * The first rows as aligned text.
   * @example println(trades);
   */
  toString(): string {
    return explainingOverflow(() => tableText(readableNodeOf(this)));
  }
}

refusingSurplusOptions(ReadableTable.prototype);
