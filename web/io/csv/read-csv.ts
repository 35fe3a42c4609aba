import type { FileReader } from "../read-table.ts";
import { CsvTable } from "./csv-table.ts";
import { toUtf8 } from "./encoding.ts";
import { type CsvOptions, checkCsvOptions } from "./options.ts";

export const CSV_READER: FileReader<CsvOptions> = {
  kind: "text",
  check: checkCsvOptions,
  async read(content, options, context) {
    const text = toUtf8(new Uint8Array(await content.arrayBuffer()), options.encoding);
    return context.wasm.scratch.scoped(() => new CsvTable(context, text, options));
  },
};
