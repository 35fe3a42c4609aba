// Reads a file at least twice, a piece at a time. A survey checks it and learns its shape, and the last scan fills columns.

import { checkRowCount } from "../../engine/errors/limits.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { STRING, typeNamed } from "../../engine/types/data-type.ts";
import { CsvScanner } from "../../wasm/csv/csv-scanner.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { checkOptions } from "../check-options.ts";
import { USUAL_FIRST_YEAR } from "../csv/cell-options.ts";
import { lateYearsNote } from "../csv/column-notes.ts";
import { thisYear } from "../csv/conversion.ts";
import { legalColumnNames } from "../reading/column-names.ts";
import type { FileReader, FileRows } from "../reading/file-reader.ts";
import { CellReader } from "./cells.ts";
import { columnsOf } from "./columns.ts";
import { JsonDocument } from "./document.ts";
import { findLayout } from "./layout.ts";
import { JSON_RULES, type JsonOptions } from "./options.ts";
import { checkingRowKeys } from "./row-keys.ts";
import { textNotes } from "./text-notes.ts";
import { WrittenCellReader } from "./written-cells.ts";

/** With no row to name the columns, the option `types` does. */
function emptyRows(context: OperatorContext, types: Readonly<Record<string, string>>): FileRows {
  const names = legalColumnNames(Object.keys(types));
  const columns = Object.values(types).map((type) => context.createColumn(typeNamed(type)));
  return { size: 0, columns: new Map(columns.map((column, index) => [names[index] as string, column])) };
}

export const JSON_READER: FileReader<JsonOptions> = {
  kind: "text",
  extensions: /\.(json|jsonl|ndjson|geojson)$/i,
  check: (options) => checkOptions("readJson", options, JSON_RULES),
  async read(content, options, context, job, report) {
    const { types = {}, epochUnit, encoding, firstYear } = options;
    const document = new JsonDocument(context.stateMemory, content, encoding, job);
    const { size, fields, headerRows = 0, rowKeys = [] } = await findLayout(document, options, report);
    if (checkRowCount(size) === 0 && fields.length === 0) return emptyRows(context, types);

    const { scanner } = document;
    const year = thisYear(context.engine);
    const written = new CsvScanner(context.stateMemory);
    written.setNulls(false, options.nulls);
    written.setYears(firstYear ?? USUAL_FIRST_YEAR, year + 1);
    const targets = columnsOf(fields, options).map((target) => {
      const { name, type, place, rows, readings } = target;
      const cells =
        readings.length > 0
          ? new WrittenCellReader(scanner, written, target, options)
          : new CellReader(scanner, name, type, epochUnit);
      place.collect(rows);
      return { ...target, seen: place.seen, cells, column: context.createColumn(type) };
    });
    const checkRowKeys = checkingRowKeys(context, scanner, rowKeys);
    await document.fill(() => {
      checkRowKeys();
      for (const { place, cells, column } of targets) {
        place.forEachBatch((rows, spans) =>
          column.insert(headerRows === 0 ? rows : Batch.from(rows.shifted(-headerRows)), cells.read(spans)),
        );
      }
    });
    const late = targets.find(({ cells }) => cells instanceof WrittenCellReader && cells.hasLateYears);
    if (late !== undefined && firstYear === undefined)
      report.notes.push(lateYearsNote(`Its column ${late.cells.name} has`, year));
    const texts = targets.filter(({ type, isTypeChosen }) => type === STRING && !isTypeChosen);
    report.notes.push(...textNotes(context.wasm, texts, size));
    return { size, columns: new Map(targets.map(({ cells, column }) => [cells.name, column])) };
  },
};
