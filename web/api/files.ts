import type { Engine } from "../engine/engine.ts";
import { ARROW_READER, type ArrowOptions } from "../io/arrow/read-arrow.ts";
import type { CsvOptions } from "../io/csv/options.ts";
import { CSV_READER } from "../io/csv/read-csv.ts";
import type { FileSource } from "../io/file-source.ts";
import { JSON_READER, type JsonOptions } from "../io/json/read-json.ts";
import { PARQUET_READER, type ParquetOptions } from "../io/parquet/read-parquet.ts";
import { type FileReader, readTable } from "../io/read-table.ts";
import { type DownloadOptions, downloadTable } from "./file-writing.ts";
import { Table } from "./table.ts";

/** The functions that read and save files. */
export interface FileFunctions {
  /**
   * A static table from CSV or TSV, gzipped or not: a file's name, a URL, a `Blob` or bytes. Each column's type comes from all its cells.
   * @example const airports = await readCsv("airports.csv");
   * @example const sales = await readCsv("sales.csv", { decimal: ",", types: { Store: "String" } });
   */
  readCsv(source: FileSource, options?: CsvOptions): Promise<Table>;

  /**
   * A static table from JSON or JSON Lines. Nested objects become columns such as `user_name`.
   * @example const cars = await readJson("cars.json");
   * @example const links = await readJson("graph.json", { path: "data.links", types: { Weight: "double" } });
   */
  readJson(source: FileSource, options?: JsonOptions): Promise<Table>;

  /**
   * A static table from an Arrow IPC file (Feather) or stream. A struct becomes columns such as `user_name`.
   * @example const flights = await readArrow("flights.arrow");
   */
  readArrow(source: FileSource, options?: ArrowOptions): Promise<Table>;

  /**
   * A static table from Parquet. Only the columns that are asked for are decoded.
   * @example const flights = await readParquet("flights.parquet", { columns: ["date", "delay"] });
   */
  readParquet(source: FileSource, options?: ParquetOptions): Promise<Table>;

  /**
   * Saves a table as it is now, in the format that the name ends in: .csv, .tsv, .json, .jsonl, .arrow or .parquet.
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

export function createFileFunctions(engine: Engine): FileFunctions {
  function reading<Options>(reader: FileReader<Options>): (source: FileSource, options?: Options) => Promise<Table> {
    return (source, options = {} as Options) => {
      // After the first await, the script's scope and context are put aside.
      const { ambient } = engine;
      return engine.callAsync(() =>
        readTable(engine, reader, source, options, (node) => engine.within(ambient, () => new Table(node))),
      );
    };
  }

  return {
    readCsv: reading(CSV_READER),
    readJson: reading(JSON_READER),
    readArrow: reading(ARROW_READER),
    readParquet: reading(PARQUET_READER),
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
