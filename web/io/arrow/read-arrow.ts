import { type ColumnarOptions, checkColumnarOptions } from "../columnar/options.ts";
import { readColumns } from "../columnar/read-columns.ts";
import type { FileReader } from "../reading/file-reader.ts";
import { openArrow } from "./arrow-file.ts";

export type ArrowOptions = ColumnarOptions;

export const ARROW_READER: FileReader<ArrowOptions> = {
  kind: "arrow",
  extensions: /\.(arrows?|feather|ipc)$/i,
  check: (options) => checkColumnarOptions("readArrow", options),
  async read(content, options, context, job) {
    return readColumns(await openArrow(content), options, context, job);
  },
};
