import { checkOptions, oneOf } from "../check-options.ts";
import { writeColumns } from "../columnar/write-columns.ts";
import { loadLibrary } from "../lazy-library.ts";
import type { FileWriter } from "../write-table.ts";

export interface ArrowWriteOptions {
  /** Which of Arrow's two IPC formats to write. The default is a file, which is also called Feather. */
  format?: "file" | "stream";
}

export const ARROW_WRITER: FileWriter<ArrowWriteOptions> = {
  check: (options) => checkOptions("toArrow", options, { format: oneOf("file", "stream") }),
  async write(data, { format = "file" }, job) {
    const { encodeArrow } = await loadLibrary(job.engine.host, "arrow");
    return writeColumns(data, job, (table) => encodeArrow(table, format));
  },
};
