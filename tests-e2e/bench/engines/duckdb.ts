// DuckDB-WASM: the local "eh" bundle, Sym as an ENUM, and results kept in the engine. It ticks by querying again.

import { AsyncDuckDB, type AsyncDuckDBConnection, VoidLogger } from "@duckdb/duckdb-wasm";
import workerUrl from "@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url";
import wasmUrl from "@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url";
import { type Result, resultColumns } from "../checksum.ts";
import { type Data, type Frame, queryInput, type Trades } from "../data.ts";
import { csvOf } from "../files.ts";
import { type Trial, VISIBLE_ROWS } from "../trial.ts";
import { keysOf, type TableQuery, type Workload } from "../workloads.ts";
import { arrowOf } from "./arrow.ts";

const FILTER: string = "Price > 50 AND Size < 500";

/** Each query keeps the least that answers it. A column in row order stands for a new column of the trades. */
function sqlOf(workload: Workload): string {
  if (workload.kind === "file") return "SELECT * FROM read_csv('trades.csv')";
  const keys = keysOf(workload).join(", ");
  const queries: Record<TableQuery, string> = {
    filter: `SELECT Id FROM trades WHERE ${FILTER}`,
    product: "SELECT Price * Size AS Value FROM trades",
    sumAndMean: "SELECT Sym, sum(Size) AS Size, avg(Price) AS Price FROM trades GROUP BY Sym",
    sum: `SELECT ${keys}, sum(Size) AS Size FROM trades GROUP BY ${keys}`,
    sort: "SELECT Id FROM trades ORDER BY Price",
    lookup: "SELECT Id, Sector FROM trades JOIN sectors USING (Sym)",
    asOf: "SELECT Id, Bid FROM trades ASOF LEFT JOIN quotes USING (Sym, Ts)",
    last: "SELECT * FROM trades WHERE Id IN (SELECT max(Id) FROM trades GROUP BY Sym)",
    rolling: "SELECT Id, avg(Price) OVER (PARTITION BY Sym ORDER BY Id ROWS 19 PRECEDING) AS Mean FROM trades",
    filteredSum: `SELECT Sym, sum(Price * Size) AS Value FROM trades WHERE ${FILTER} GROUP BY Sym`,
    sectorSum: `SELECT Sector, sum(Size) AS Size
      FROM (SELECT Sym, sum(Size) AS Size FROM trades GROUP BY Sym) JOIN sectors USING (Sym) GROUP BY Sector`,
    editedSum: "SELECT Sym, sum(Size) AS Size FROM trades GROUP BY Sym",
  };
  return queries[workload.query];
}

/** Adds back what the query left out, for the checksum. */
const CHECKED: Partial<Record<Workload["query"], string>> = {
  product: "(SELECT rowid AS Id, Value FROM result)",
  sort: "(SELECT Id, Price FROM result JOIN trades USING (Id) ORDER BY result.rowid)",
};

async function loadTables(connection: AsyncDuckDBConnection, workload: Workload, data: Data): Promise<void> {
  const frames: Record<string, Frame> = { trades: queryInput(data.trades, workload.variant) };
  if (workload.query === "asOf") frames.quotes = data.quotes;
  if (workload.query === "lookup" || workload.query === "sectorSum") frames.sectors = data.sectors;
  for (const [name, frame] of Object.entries(frames)) {
    await connection.insertArrowFromIPCStream(arrowOf(frame, true), { name: `raw_${name}` });
    if (name === "trades") await connection.query("CREATE TYPE symbol AS ENUM (SELECT DISTINCT Sym FROM raw_trades)");
    let replaced = "Sym::symbol AS Sym";
    if (name === "sectors") {
      await connection.query("CREATE TYPE sector AS ENUM (SELECT DISTINCT Sector FROM raw_sectors)");
      replaced += ", Sector::sector AS Sector";
    }
    await connection.query(`CREATE TABLE ${name} AS SELECT * REPLACE (${replaced}) FROM raw_${name}`);
    await connection.query(`DROP TABLE raw_${name}`);
  }
}

async function applyBatch(connection: AsyncDuckDBConnection, workload: Workload, batch: Trades): Promise<string> {
  if (workload.query !== "editedSum") {
    await connection.insertArrowFromIPCStream(arrowOf(batch, true), { name: "trades", create: false });
    return "";
  }
  await connection.insertArrowFromIPCStream(arrowOf(batch, true), { name: "edits" });
  const changes = ["Sym", "Acct", "Price", "Size", "Ts"].map((name) => `${name} = edits.${name}`);
  return `UPDATE trades SET ${changes} FROM edits WHERE trades.Id = edits.Id; DROP TABLE edits;`;
}

export async function connect(): Promise<{ database: AsyncDuckDB; connection: AsyncDuckDBConnection }> {
  const database = new AsyncDuckDB(new VoidLogger(), new Worker(workerUrl));
  await database.instantiate(new URL(wasmUrl, location.href).href);
  const connection = await database.connect();
  await connection.query("SET autoinstall_known_extensions = false; SET autoload_known_extensions = false");
  return { database, connection };
}

export async function prepare(workload: Workload, data: Data): Promise<Trial | null> {
  // JSON and Parquet are extensions, which it fetches from the network.
  if (workload.kind === "file" && workload.query !== "readCsv") return null;
  const { database, connection } = await connect();
  if (workload.kind === "file") await database.registerFileText("trades.csv", csvOf(data.trades));
  else await loadTables(connection, workload, data);

  const query = `CREATE OR REPLACE TEMP TABLE result AS ${sqlOf(workload)};`;
  const names = resultColumns(workload);
  const selection = names.map((name) => `${name}::${name === "Sym" || name === "Sector" ? "TEXT" : "DOUBLE"}`);
  async function result(): Promise<Result> {
    const table = await connection.query(`SELECT ${selection} FROM ${CHECKED[workload.query] ?? "result"}`);
    return names.map((_, index) => Array.from(table.getChildAt(index) ?? []));
  }
  if (workload.kind !== "ticking") {
    return {
      run: () => connection.query(query),
      discard: () => connection.query("DROP TABLE IF EXISTS result"),
      result,
    };
  }
  // Its short queries take this long to reach their speed.
  for (let turn = 0; turn < (workload.query === "sort" ? 3 : 30); turn++) await connection.query(query);
  return {
    async run(batch: Trades): Promise<unknown> {
      const edit = await applyBatch(connection, workload, batch);
      return connection.query(`${edit} ${query} SELECT * FROM result LIMIT ${VISIBLE_ROWS}`);
    },
    result,
  };
}
