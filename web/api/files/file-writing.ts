// A table as a file: as text or bytes for a script, or as a download.

import { describeValue } from "../../engine/errors/describe-value.ts";
import type { ArrowWriteOptions } from "../../io/arrow/write-arrow.ts";
import type { CsvWriteOptions } from "../../io/csv/options.ts";
import type { ExcelWriteOptions } from "../../io/excel/options.ts";
import { ARROW_WRITER, CSV_WRITER, EXCEL_WRITER, JSON_WRITER, PARQUET_WRITER } from "../../io/formats.ts";
import type { JsonWriteOptions } from "../../io/json/options.ts";
import { BlobOutput, BytesOutput, type FileOutput } from "../../io/output.ts";
import type { ParquetWriteOptions } from "../../io/parquet/write-parquet.ts";
import { WholeText } from "../../io/reading/whole-text.ts";
import { type FileWriter, writeTable } from "../../io/write-table.ts";
import { isRecord } from "../../sources/script-data.ts";
import { nodeOf, readableNodeOf } from "../table/table-handle.ts";

/** The options of the format that the file's name asks for. */
export type DownloadOptions =
  CsvWriteOptions | JsonWriteOptions | ExcelWriteOptions | ArrowWriteOptions | ParquetWriteOptions;

export interface WrittenFile {
  readonly content: Blob;
  /** The cells that got an apostrophe, so that no spreadsheet runs them. */
  readonly escapedCount: number;
}

type Format = readonly [writer: FileWriter<DownloadOptions>, defaults?: DownloadOptions];

const FORMATS_BY_EXTENSION: ReadonlyMap<string, Format> = new Map<string, Format>([
  ["csv", [CSV_WRITER]],
  ["tsv", [CSV_WRITER, { delimiter: "\t" }]],
  ["json", [JSON_WRITER]],
  ["jsonl", [JSON_WRITER, { lines: true }]],
  ["ndjson", [JSON_WRITER, { lines: true }]],
  ["xlsx", [EXCEL_WRITER]],
  ["arrow", [ARROW_WRITER]],
  ["feather", [ARROW_WRITER]],
  ["arrows", [ARROW_WRITER, { format: "stream" }]],
  ["parquet", [PARQUET_WRITER]],
]);

function write<Options, Result>(
  table: object,
  writer: FileWriter<Options>,
  options: Options,
  output: FileOutput<Result>,
): Promise<Result> {
  return nodeOf(table).engine.callAsync(async () =>
    writeTable(readableNodeOf(table), writer, options, "Writing a table", output),
  );
}

export function textOfTable<Options>(table: object, writer: FileWriter<Options>, options: Options): Promise<string> {
  return write(table, writer, options, new WholeText(nodeOf(table).engine.wasm.pool.heap.room));
}

export function bytesOfTable<Options>(
  table: object,
  writer: FileWriter<Options>,
  options: Options,
): Promise<Uint8Array> {
  return write(table, writer, options, new BytesOutput());
}

function gzip(content: Blob): Promise<Blob> {
  return new Response(content.stream().pipeThrough(new CompressionStream("gzip"))).blob();
}

/** It throws for a name that asks for none. */
export function formatOf(name: string): { writer: Format[0]; defaults: Format[1]; compression: string | undefined } {
  const [, extension = "", compression] = (typeof name === "string" && /\.(\w+?)(\.gz)?$/i.exec(name)) || [];
  const [writer, defaults] = FORMATS_BY_EXTENSION.get(extension.toLowerCase()) ?? [];
  if (writer === undefined) {
    const known = Array.from(FORMATS_BY_EXTENSION.keys(), (each) => `.${each}`).join(", ");
    throw new TypeError(`The name ${describeValue(name)} must end in one of ${known}, and may add .gz.`);
  }
  return { writer, defaults, compression };
}

/** A file in the format that its name asks for. */
export async function fileOfTable(table: unknown, name: string, options: DownloadOptions = {}): Promise<WrittenFile> {
  const node = readableNodeOf(table);
  const { writer, defaults, compression } = formatOf(name);
  let escapedCount = 0;
  const content = await writeTable(
    node,
    writer,
    isRecord(options) ? { ...defaults, ...options } : options,
    `Writing ${name}`,
    new BlobOutput(),
    (count) => (escapedCount += count),
  );
  return { content: compression === undefined ? content : await gzip(content), escapedCount };
}

export async function downloadTable(table: unknown, name: string, options?: DownloadOptions): Promise<void> {
  const { content, escapedCount } = await fileOfTable(table, name, options);
  const { host } = nodeOf(table).engine;
  await host.saveFile(name, content);
  if (escapedCount === 0 || (options !== undefined && "escapeFormulas" in options)) return;
  const cells = escapedCount === 1 ? "1 cell" : `${escapedCount.toLocaleString("en-US")} cells`;
  host.log(
    "info",
    `In ${name}, ${cells} got a leading ' so that no spreadsheet runs a formula. To keep text as it is, pass { escapeFormulas: false }.`,
  );
}
