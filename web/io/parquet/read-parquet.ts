import { type ColumnarOptions, checkColumnarOptions } from "../columnar/options.ts";
import { readColumns } from "../columnar/read-columns.ts";
import { loadLibrary } from "../lazy-library.ts";
import type { FileReader } from "../read-table.ts";

export type ParquetOptions = ColumnarOptions;

export const PARQUET_READER: FileReader<ParquetOptions> = {
  kind: "parquet",
  check: (options) => checkColumnarOptions("readParquet", options),
  async read(content, options, context, job) {
    const { openParquet } = await loadLibrary(job.engine.host, "parquet");
    return readColumns(await openParquet(content), options, context, job);
  },
};
