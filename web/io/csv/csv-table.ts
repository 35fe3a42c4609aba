import type { Columns } from "../../engine/column.ts";
import { DOUBLE, STRING } from "../../engine/data-type.ts";
import { suggestion } from "../../engine/nearest-name.ts";
import { checkRowCount, type OperatorContext } from "../../engine/operator.ts";
import { Batch } from "../../wasm/batch.ts";
import { Finding } from "../../wasm/csv-scanner.ts";
import { legalColumnNames } from "../column-names.ts";
import { ColumnReader } from "./column-reader.ts";
import type { CsvOptions, CsvType } from "./options.ts";
import { CsvRecords } from "./records.ts";

/**
 * A static table of the records in UTF-8 text. One pass is enough where the first batch with values shows each
 * column's type. Otherwise that pass finds the types, and another one stores the values.
 */
export class CsvTable {
  readonly size: number;
  readonly columns: Columns;

  constructor(context: OperatorContext, bytes: Uint8Array, options: CsvOptions) {
    const records = new CsvRecords(context.stateMemory, bytes, options);
    const hasHeader = options.header ?? true;
    const headings = readHeadings(records, hasHeader);
    const names = legalColumnNames(headings);
    const types = chosenTypes(options, names, headings);
    const readers = names.map((name, index) => new ColumnReader(context, records, index, name, types.get(index)));

    const firstRow = records.position;
    let size = readPass(context, records, readers);
    while (readers.some((reader) => reader.isStale)) {
      context.memory.clear();
      records.seek(firstRow);
      size = readPass(context, records, readers);
    }
    if (options.header === undefined) {
      refuseTitle(readers, headings);
    }
    if (records.layout.delimiter === ";" && options.decimal === undefined) {
      refuseDoubtfulPoints(readers);
    }

    // A delimiter at the end of every line makes no column.
    const count = hasHeader
      ? readers.findLastIndex((reader, index) => headings[index] || !reader.isEmpty) + 1
      : undefined;
    this.columns = new Map(readers.slice(0, count).map((reader) => [reader.name, reader.column]));
    this.size = size;
  }
}

function readHeadings(records: CsvRecords, hasHeader: boolean): string[] {
  if (records.columnCount === 0) {
    throw new Error("It is empty.");
  }
  if (hasHeader) {
    records.next(1);
  }
  return Array.from({ length: records.columnCount }, (_, column) => (hasHeader ? records.cellText(0, column) : ""));
}

/** The option `types` by column index. It may use a column's name, or its heading in the file. */
function chosenTypes(options: CsvOptions, names: readonly string[], headings: readonly string[]): Map<number, CsvType> {
  const types = new Map<number, CsvType>();
  for (const [name, type] of Object.entries(options.types ?? {})) {
    const index = names.includes(name) ? names.indexOf(name) : headings.indexOf(name);
    if (index < 0) {
      throw new Error(`It has no column "${name}", which the option types names.${suggestion(name, names)}`);
    }
    types.set(index, type);
  }
  return types;
}

/** Reads on to the end of the file, and gives the number of rows. */
function readPass({ wasm }: OperatorContext, records: CsvRecords, readers: readonly ColumnReader[]): number {
  for (const reader of readers) {
    reader.restart();
  }
  let size = 0;
  for (let count = records.next(); count > 0; count = records.next()) {
    wasm.scratch.scoped(() => {
      const ids = Batch.range(wasm, size, count);
      for (const reader of readers) {
        wasm.scratch.scoped(() => reader.read(ids));
      }
    });
    size = checkRowCount(size + count);
  }
  for (const reader of readers) {
    reader.finish();
  }
  return size;
}

/** A spreadsheet pads a title to the table's width. Taken as the header, it names few columns and makes all text. */
function refuseTitle(readers: readonly ColumnReader[], headings: readonly string[]): void {
  const filled = readers.filter((reader) => !reader.isEmpty);
  const namedCount = headings.filter((heading) => heading !== "").length;
  if (filled.length > 2 * namedCount && filled.every((reader) => reader.column.type === STRING)) {
    throw new Error(
      `Its first row names only ${namedCount} of ${filled.length} columns, so it looks like a title. ` +
        "Pass { skipLines } with the number of lines above the header, or { header: true } if it is the header.",
    );
  }
}

/** Where semicolons divide cells, a point often groups thousands. One number such as 1.5 shows that it does not. */
function refuseDoubtfulPoints(readers: readonly ColumnReader[]): void {
  const doubles = readers.filter((reader) => !reader.isEmpty && reader.column.type === DOUBLE);
  const doubtful = doubles.find((reader) => reader.found(Finding.DoubtfulDecimalMark));
  if (doubtful && !doubles.some((reader) => reader.found(Finding.SureDecimalMark))) {
    throw new Error(
      `In its column ${doubtful.name}, a number such as 1.500 may mean 1.5 or 1500. ` +
        'Pass { decimal: "." } for the first, or { decimal: "," } to keep such numbers as text.',
    );
  }
}
