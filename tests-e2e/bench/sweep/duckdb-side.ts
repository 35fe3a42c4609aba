// DuckDB's side of a query. Symbols of which there are few are an ENUM, and a result stays in the engine.

import type { AsyncDuckDBConnection } from "@duckdb/duckdb-wasm";
import { type DataType, float64, int32, tableFromArrays, tableFromIPC, tableToIPC, utf8 } from "@uwdata/flechette";
import { indices } from "../random.ts";
import { type Numbered, rowsAfterChanges, rowsOf } from "./changes.ts";
import { type ColumnSpec, isText, type TableSpec, valuesOf } from "./columns.ts";
import { type Digest, digestOf } from "./digest.ts";
import type { Query } from "./draft.ts";

const MOST_ENUM_VALUES: number = 2_000;

function arrowTypeOf({ kind }: ColumnSpec): DataType {
  if (isText(kind)) return utf8();
  return kind === "int" || kind === "sparseInt" || kind === "Boolean" ? int32() : float64();
}

export class DuckDbSide {
  private tables: readonly string[] = [];

  constructor(private readonly connection: AsyncDuckDBConnection) {}

  /** With `isChanged`, the first table is as the ticks leave it. */
  async load({ tables }: Query, isChanged: boolean): Promise<void> {
    const dropped = [...this.tables, "result"].map((name) => `DROP TABLE IF EXISTS ${name};`);
    await this.connection.query(`${dropped.join("")} DROP TYPE IF EXISTS symbol`);
    this.tables = Object.keys(tables);
    const symbols = Object.values(tables).flatMap(({ columns }) =>
      Object.values(columns).filter(({ kind }) => kind === "symbol"),
    );
    const most = Math.max(0, ...symbols.map(({ distinct }) => distinct));
    // Appends can go past the last value of a column that has an order.
    const hasEnum = most > 0 && most <= MOST_ENUM_VALUES && !isChanged;
    if (hasEnum) {
      const values = valuesOf(symbols[0] as ColumnSpec, indices(most)).map((value) => `'${value}'`);
      await this.connection.query(`CREATE TYPE symbol AS ENUM (${values})`);
    }
    for (const [name, table] of Object.entries(tables)) {
      await this.loadTable(
        name,
        table,
        isChanged && name === "source" ? rowsAfterChanges(table) : rowsOf(table),
        hasEnum,
      );
    }
  }

  query({ chain, sql }: Query): Promise<unknown> {
    return this.connection.query(`CREATE TEMP TABLE result AS WITH t AS NOT MATERIALIZED (FROM ${chain[1]}) ${sql}`);
  }

  discard(): Promise<unknown> {
    return this.connection.query("DROP TABLE IF EXISTS result");
  }

  /** The result's columns, with the SQL that reads each as a number or a text. */
  async columns(): Promise<Map<string, string>> {
    const described = (await this.connection.query("DESCRIBE result")).toArray();
    return new Map(
      described.map(({ column_name: name, column_type: type }): [string, string] => {
        if (type === "TIMESTAMP") return [name, `epoch_us(${name})::DOUBLE`];
        return [name, `${name}::${/VARCHAR|ENUM/.test(type) ? "VARCHAR" : "DOUBLE"}`];
      }),
    );
  }

  async digest({ isOrdered }: Query, isFloating: readonly boolean[]): Promise<Digest> {
    const sql = `SELECT ${Array.from(await this.columns(), ([name, reading]) => `${reading} AS ${name}`)} FROM result`;
    const bytes = await this.connection.useUnsafe((database, id) => database.runQuery(id, sql));
    return digestOf(Object.values(tableFromIPC(bytes).toColumns()), isFloating, isOrdered === true);
  }

  private async loadTable(name: string, { columns }: TableSpec, rows: Numbered, hasEnum: boolean): Promise<void> {
    const specs = Object.entries(columns);
    const values = specs.map(([column, spec], index) => [column, valuesOf(spec, rows.columns[index] as Int32Array)]);
    const types = Object.fromEntries(specs.map(([column, spec]) => [column, arrowTypeOf(spec)]));
    const table = tableFromArrays({ Id: rows.ids, ...Object.fromEntries(values) }, { types });
    await this.connection.insertArrowFromIPCStream(tableToIPC(table, { format: "stream" }) as Uint8Array, {
      name: "raw",
    });
    const selected = specs.map(([column, { kind }]) => {
      if (kind === "Instant") return `make_timestamp(${column}::BIGINT) AS ${column}`;
      const type = { long: "BIGINT", Boolean: "BOOLEAN", symbol: hasEnum ? "symbol" : undefined }[kind as string];
      return type === undefined ? column : `${column}::${type} AS ${column}`;
    });
    await this.connection.query(`CREATE TABLE ${name} AS SELECT ${["Id", ...selected]} FROM raw; DROP TABLE raw`);
  }
}
