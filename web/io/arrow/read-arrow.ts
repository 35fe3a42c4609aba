import { type ColumnarOptions, checkColumnarOptions } from "../columnar/options.ts";
import { readColumns } from "../columnar/read-columns.ts";
import { loadLibrary } from "../lazy-library.ts";
import type { FileReader } from "../read-table.ts";

export type ArrowOptions = ColumnarOptions;

export const ARROW_READER: FileReader<ArrowOptions> = {
  kind: "arrow",
  check: (options) => checkColumnarOptions("readArrow", options),
  async read(content, options, context, job) {
    const { openArrow } = await loadLibrary(job.engine.host, "arrow");
    return readColumns(await openArrow(content), options, context, job);
  },
};
