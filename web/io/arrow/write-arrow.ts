import { checkOptions, oneOf } from "../check-options.ts";
import { writeColumns } from "../columnar/write-columns.ts";
import type { FileWriter } from "../write-table.ts";
import { encodeArrow } from "./encode-arrow.ts";

export interface ArrowWriteOptions {
  /** Which of Arrow's two IPC formats to write. The default is a file, which is also called Feather. */
  format?: "file" | "stream";
}

export const ARROW_WRITER: FileWriter<ArrowWriteOptions> = {
  check: (options) => checkOptions("toArrow", options, { format: oneOf("file", "stream") }),
  async write(data, { format = "file" }, job, output) {
    await writeColumns(data, job, (table) => encodeArrow(table, format, output));
    return `application/vnd.apache.arrow.${format}`;
  },
};
