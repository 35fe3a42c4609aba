// Reads a file twice, a piece at a time. The first scan checks it and learns its shape, and the second fills columns.

import { typeNamed } from "../../engine/data-type.ts";
import { checkRowCount } from "../../engine/limits.ts";
import type { OperatorContext } from "../../engine/operator.ts";
import { JsonScanner } from "../../wasm/json-scanner.ts";
import { checkOptions } from "../check-options.ts";
import { legalColumnNames } from "../column-names.ts";
import type { FileReader, FileRows } from "../read-table.ts";
import { CellReader } from "./cells.ts";
import { columnsOf } from "./columns.ts";
import { findLayout } from "./layout.ts";
import { JSON_RULES, type JsonOptions } from "./options.ts";
import { scanFile } from "./scan-text.ts";

export type { JsonOptions };

/** With no row to name the columns, the option `types` does. */
function emptyRows(context: OperatorContext, types: Readonly<Record<string, string>>): FileRows {
  const names = legalColumnNames(Object.keys(types));
  const columns = Object.values(types).map((type) => context.createColumn(typeNamed(type)));
  return { size: 0, columns: new Map(columns.map((column, index) => [names[index] as string, column])) };
}

export const JSON_READER: FileReader<JsonOptions> = {
  kind: "text",
  check: (options) => checkOptions("readJson", options, JSON_RULES),
  async read(content, options, context, job) {
    const { types = {}, epochUnit, encoding } = options;
    const scanner = new JsonScanner(context.stateMemory);
    scanner.start(true);
    await scanFile(scanner, content, encoding, (fraction) => job.pause(fraction / 2));
    const { size, fields } = findLayout(scanner.root, options);
    if (checkRowCount(size) === 0 && fields.length === 0) return emptyRows(context, types);

    const targets = columnsOf(fields, types).map(({ name, type, place, rows }) => {
      place.collect(rows);
      return { place, cells: new CellReader(scanner, name, type, epochUnit), column: context.createColumn(type) };
    });
    scanner.start(false);
    await scanFile(scanner, content, encoding, (fraction) => {
      for (const { place, cells, column } of targets) {
        place.forEachBatch((rows, spans) => column.insert(rows, cells.read(spans)));
      }
      return job.pause((1 + fraction) / 2);
    });
    return { size, columns: new Map(targets.map(({ cells, column }) => [cells.name, column])) };
  },
};
