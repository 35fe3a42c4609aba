import { checkOptions, oneOf } from "../check-options.ts";
import { writeColumns } from "../columnar/write-columns.ts";
import type { FileWriter } from "../write-table.ts";
import { encodeParquet } from "./encode-parquet.ts";

export interface ParquetWriteOptions {
  /** How pages are compressed. The default is snappy. */
  compression?: "snappy" | "gzip" | "zstd" | "none";
}

export const PARQUET_WRITER: FileWriter<ParquetWriteOptions> = {
  check: (options) => checkOptions("toParquet", options, { compression: oneOf("snappy", "gzip", "zstd", "none") }),
  async write(data, { compression = "snappy" }, job, output) {
    await writeColumns(data, job, (table) => encodeParquet(table, compression, output));
    return "application/vnd.apache.parquet";
  },
};
