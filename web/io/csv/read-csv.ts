import type { Engine } from "../../engine/engine.ts";
import { TableNode } from "../../engine/table-node.ts";
import { type FileSource, loadFile } from "../file-source.ts";
import { CsvTable } from "./csv-table.ts";
import { toUtf8 } from "./encoding.ts";
import { type CsvOptions, checkCsvOptions } from "./options.ts";

/**
 * Loads the bytes, and gives the function that makes their table. No cycle runs until the table is whole, so none can
 * free a string that is on its way in.
 */
export async function readCsv(engine: Engine, source: FileSource, options: CsvOptions = {}): Promise<() => TableNode> {
  checkCsvOptions(options);
  const { name, bytes } = await loadFile(source, engine.host);
  return () => {
    try {
      const text = toUtf8(bytes, options.encoding);
      return new TableNode(engine, {}, (context) => new CsvTable(context, text, options));
    } catch (cause) {
      throw new Error(`Cannot read ${name}. ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
    }
  };
}
