import { withCallSite } from "../engine/call-site.ts";
import type { Engine } from "../engine/engine.ts";
import type { CsvOptions } from "../io/csv/options.ts";
import { readCsv } from "../io/csv/read-csv.ts";
import type { FileSource } from "../io/file-source.ts";
import { Table } from "./table.ts";

/** The functions that read files. */
export interface FileFunctions {
  /**
   * A static table from CSV: a file's name, a URL, a `Blob` or bytes. Each column's type comes from all its cells.
   * @example const airports = await readCsv("airports.csv");
   * @example const sales = await readCsv("sales.csv", { decimal: ",", types: { Store: "String" } });
   */
  readCsv(source: FileSource, options?: CsvOptions): Promise<Table>;
}

export function createFileFunctions(engine: Engine): FileFunctions {
  return {
    readCsv: async (source, options) => {
      // After the first await, the stack no longer leads to the script, and its scope and context are put aside.
      const callSite = new Error();
      const { ambient } = engine;
      try {
        const build = await readCsv(engine, source, options);
        return engine.within(ambient, () => new Table(build()));
      } catch (thrown) {
        throw withCallSite(thrown, callSite);
      }
    },
  };
}
