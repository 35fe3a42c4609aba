import { type ColumnarOptions, checkColumnarOptions } from "../columnar/options.ts";
import { readColumns } from "../columnar/read-columns.ts";
import type { FileReader } from "../reading/file-reader.ts";
import { openParquet } from "./parquet-file.ts";

export type ParquetOptions = ColumnarOptions;

export const PARQUET_READER: FileReader<ParquetOptions> = {
  kind: "parquet",
  extensions: /\.(parquet|parq|pq)$/i,
  check: (options) => checkColumnarOptions("readParquet", options),
  async read(content, options, context, job) {
    return readColumns(await openParquet(content), options, context, job);
  },
};
