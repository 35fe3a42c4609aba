// The file formats. Each is loaded when a script first needs it, so import only types from their folders.

import type { ArrowWriteOptions } from "./arrow/write-arrow.ts";
import type { CsvWriteOptions } from "./csv/options.ts";
import type { ExcelWriteOptions } from "./excel/options.ts";
import type { JsonWriteOptions } from "./json/options.ts";
import type { ParquetWriteOptions } from "./parquet/write-parquet.ts";
import type { FileWriter } from "./write-table.ts";

export const FORMATS = {
  csv: () => import("./csv/library.ts"),
  json: () => import("./json/library.ts"),
  excel: () => import("./excel/library.ts"),
  arrow: () => import("./arrow/library.ts"),
  parquet: () => import("./parquet/library.ts"),
} as const;

function lazyWriter<Options>(load: () => Promise<{ readonly writer: FileWriter<Options> }>): FileWriter<Options> {
  return {
    // A ticking table must be copied at the call, so the options wait for the code that knows them.
    check(): void {},
    async write(data, options, job, output) {
      const { writer } = await load();
      writer.check(options);
      return writer.write(data, options, job, output);
    },
  };
}

export const CSV_WRITER: FileWriter<CsvWriteOptions> = lazyWriter(FORMATS.csv);
export const JSON_WRITER: FileWriter<JsonWriteOptions> = lazyWriter(FORMATS.json);
export const EXCEL_WRITER: FileWriter<ExcelWriteOptions> = lazyWriter(FORMATS.excel);
export const ARROW_WRITER: FileWriter<ArrowWriteOptions> = lazyWriter(FORMATS.arrow);
export const PARQUET_WRITER: FileWriter<ParquetWriteOptions> = lazyWriter(FORMATS.parquet);
