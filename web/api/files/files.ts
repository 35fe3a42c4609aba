import type { Engine } from "../../engine/engine.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { ArrowOptions } from "../../io/arrow/read-arrow.ts";
import type { CsvOptions } from "../../io/csv/options.ts";
import type { ExcelOptions } from "../../io/excel/options.ts";
import { FORMATS } from "../../io/formats.ts";
import type { JsonOptions } from "../../io/json/options.ts";
import type { ReadTable } from "../../io/read-table.ts";
import { NOTE_WRITER, type NoteWriter } from "../../io/reading/note-writer.ts";
import { type FileSource, heldSource, releaseSource } from "../../io/source/file-source.ts";
import type { OneOrMany } from "../arguments/arguments.ts";
import { Table } from "../table/table.ts";
import { type DownloadOptions, downloadTable } from "./file-writing.ts";
import { type ParquetOptions, parquetRequestOf } from "./parquet-options.ts";

/** The functions that read and save files. */
export interface FileFunctions {
  /**
   * A static table from CSV or TSV, plain or in gzip or ZIP: a file's name, a URL, a `Blob`, bytes, or a list of those.
   * Each column's type comes from all its cells.
   * @example const airports = await readCsv("airports.csv");
   * @example const sales = await readCsv("sales.csv", { decimal: ",", types: { Store: "String" } });
   */
  readCsv(source: OneOrMany<FileSource>, options?: CsvOptions): Promise<Table>;

  /**
   * A static table from JSON or JSON Lines. Nested objects become columns such as `user_name`.
   * @example const cars = await readJson("cars.json");
   * @example const links = await readJson("graph.json", { path: "data.links", types: { Weight: "double" } });
   */
  readJson(source: OneOrMany<FileSource>, options?: JsonOptions): Promise<Table>;

  /**
   * A static table from a sheet of an Excel workbook, with titles, headers and types found as in CSV.
   * @example const sales = await readExcel("sales.xlsx");
   * @example const march = await readExcel("sales.xlsx", { sheet: "March", range: "B3:F40" });
   */
  readExcel(source: OneOrMany<FileSource>, options?: ExcelOptions): Promise<Table>;

  /**
   * A static table from an Arrow IPC file (Feather) or stream. A struct becomes columns such as `user_name`.
   * @example const flights = await readArrow("flights.arrow");
   */
  readArrow(source: OneOrMany<FileSource>, options?: ArrowOptions): Promise<Table>;

  /**
   * A static table from Parquet. With `columns` or `filter`, only the parts that those need are read, also from a URL.
   * @example const flights = await readParquet("flights.parquet", { columns: ["date", "delay"] });
   * @example const flown = await readParquet("flights.parquet", { columns: "date", filter: "!isNull(delay)" });
   */
  readParquet(source: OneOrMany<FileSource>, options?: ParquetOptions): Promise<Table>;

  /**
   * Saves a table as it is now, in the format that the name ends in: .csv, .tsv, .json, .jsonl, .xlsx, .arrow or .parquet.
   * A further .gz compresses it. In Node the name is a path.
   * @example await download(trades, "trades.csv");
   */
  download(table: Table, name: string, options?: DownloadOptions): Promise<void>;

  /**
   * A value that must stay out of the script's text. The page asks for it once; Node reads the environment.
   * @example const response = await fetch(url, { headers: { Authorization: await secret("API_KEY") } });
   */
  secret(name: string): Promise<string>;
}

const MOST_WAITING_READS = 100_000;

export function createFileFunctions(engine: Engine): FileFunctions {
  let waiting = 0;

  function reading<Options, Request = Options>(
    load: () => Promise<{ readonly read: ReadTable<Request> }>,
    requestOf: (options: Options) => Request = (options) => options as unknown as Request,
  ): (source: OneOrMany<FileSource>, options?: Options) => Promise<Table> {
    return (source, options = {} as Options) => {
      // A loop that never awaits would fill the heap with reads, or with their rejections.
      if (waiting >= MOST_WAITING_READS)
        throw new RangeError(
          `${MOST_WAITING_READS.toLocaleString("en-US")} reads are waiting to start. Is an await missing?`,
        );
      // After the first await, the script's scope and context are put aside.
      const { ambient } = engine;
      return engine.callAsync(async () => {
        const request = requestOf(options);
        const sources = [source].flat().map(heldSource);
        waiting++;
        const { read } = await load().finally(() => waiting--);
        const keep = (node: TableNode): Table => {
          for (const held of sources) releaseSource(held);
          return engine.within(ambient, () => new Table(node));
        };
        return read(engine, sources, request, keep, ambient.context.scope.held(NOTE_WRITER) as NoteWriter | undefined);
      });
    };
  }

  return {
    readCsv: reading(FORMATS.csv),
    readJson: reading(FORMATS.json),
    readExcel: reading(FORMATS.excel),
    readArrow: reading(FORMATS.arrow),
    readParquet: reading(FORMATS.parquet, (options: ParquetOptions) => parquetRequestOf(engine, options)),
    download: (table, name, options) => engine.callAsync(() => downloadTable(table, name, options)),
    secret: (name) =>
      engine.callAsync(() => {
        if (typeof name !== "string" || !/^\w{1,100}$/.test(name)) {
          throw new TypeError('A secret needs a name of letters, digits and "_", such as "API_KEY".');
        }
        return engine.host.secret(name);
      }),
  };
}
