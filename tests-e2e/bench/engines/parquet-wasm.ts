// parquet-wasm, on the page's own thread. Its tables are Arrow in its own memory, and stay there while it is timed.
// It also makes the file that every engine reads, and reads back those that they write.

import { tableFromIPC } from "@uwdata/flechette";
import load, { Compression, readParquet, Table, WriterPropertiesBuilder, writeParquet } from "parquet-wasm/esm";
import wasmUrl from "parquet-wasm/esm/parquet_wasm_bg.wasm?url";
import { type Cell, FILE_COLUMNS, type Result } from "../checksum.ts";
import type { Data, Trades } from "../data.ts";
import type { Trial } from "../trial.ts";
import type { Workload } from "../workloads.ts";
import { timedArrowOf } from "./arrow.ts";

/** It uses the table up. */
function write(table: Table): Uint8Array {
  return writeParquet(table, new WriterPropertiesBuilder().setCompression(Compression.SNAPPY).build());
}

function resultOf(table: Table): Result {
  const columns = tableFromIPC(table.intoIPCStream());
  if (columns.getChild("Ts").nullCount > 0) throw new Error("A row has no time.");
  return FILE_COLUMNS.map((name) => columns.getChild(name).toArray() as Cell[]);
}

export async function parquetOf(trades: Trades): Promise<Uint8Array> {
  await load({ module_or_path: wasmUrl });
  return write(Table.fromIPCStream(timedArrowOf(trades)));
}

export async function resultOfParquet(file: Uint8Array): Promise<Result> {
  await load({ module_or_path: wasmUrl });
  return resultOf(readParquet(file));
}

export async function prepare({ query }: Workload, { trades }: Data): Promise<Trial | null> {
  if (query !== "readParquet" && query !== "writeParquet") return null;
  let file = await parquetOf(trades);
  let table: Table | undefined;
  if (query === "readParquet") {
    return {
      // Its default of 1,024 rows is a little slower.
      run: async () => (table = readParquet(file, { batchSize: 65_536 })),
      discard: async () => table?.free(),
      result: async () => resultOf(table as Table),
    };
  }
  const arrow = timedArrowOf(trades);
  return {
    run: async () => (file = write(table as Table)),
    discard: async () => (table = Table.fromIPCStream(arrow)),
    result: () => resultOfParquet(file),
  };
}
