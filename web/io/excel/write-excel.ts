import { type CellValue, type ColumnDef, writeXlsxStream } from "hucre/xlsx";
import type { Column } from "../../engine/columns/column.ts";
import type { TableData } from "../../engine/columns/column-store.ts";
import { decodeVector } from "../../engine/columns/read-values.ts";
import {
  BOOLEAN,
  CHAR,
  type DataType,
  DURATION,
  INSTANT,
  LOCAL_DATE,
  LOCAL_TIME,
  NUMERIC_TYPES,
  STRING,
} from "../../engine/types/data-type.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { batchRows } from "../csv/batch-rows.ts";
import { fieldOf } from "../csv/fields.ts";
import type { Job } from "../job.ts";
import type { FileWriter } from "../write-table.ts";
import { checkExcelWriteOptions, type ExcelWriteOptions } from "./options.ts";

const MOST_ROWS = 1_048_575;
const LONGEST_TEXT = 32_767;
/** A spreadsheet keeps no more digits of a number. */
const LARGEST_WHOLE = 999_999_999_999_999;
const DAY_NANOS = 86_400e9;
/** A spreadsheet's count of days for 1970, and the counts that it shows rightly as dates. */
const EPOCH_SERIAL = 25_569;
const DATE_SERIALS = [61, 2_958_466] as const;
const NARROWEST = 12;
/** In a workbook, _x0041_ stands for A, and the library leaves text of that form as it is. */
const CHARACTER_CODE = /_(?=x[\da-f]{4}_)/gi;

interface TimeForm {
  readonly format: string;
  readonly cellsPerDay: number;
  readonly isDate: boolean;
}

const TIME_FORMS: ReadonlyMap<DataType, TimeForm> = new Map([
  [LOCAL_DATE, { format: "yyyy-mm-dd", cellsPerDay: 1, isDate: true }],
  [INSTANT, { format: "yyyy-mm-dd hh:mm:ss", cellsPerDay: DAY_NANOS, isDate: true }],
  [LOCAL_TIME, { format: "hh:mm:ss", cellsPerDay: DAY_NANOS, isDate: false }],
  [DURATION, { format: "[h]:mm:ss", cellsPerDay: DAY_NANOS, isDate: false }],
]);

/** What a spreadsheet cannot hold as a number goes as text, so that nothing is lost. Text is never a formula. */
function cellsOf(name: string, column: Column, ids: Batch): CellValue[] {
  const { type } = column;
  const values = column.read(ids, false);
  if (type === BOOLEAN) return decodeVector(type, values) as CellValue[];
  if (NUMERIC_TYPES.includes(type) && type !== CHAR) {
    return (decodeVector(type, values) as (number | bigint | null)[]).map((value) => {
      const isHeld =
        type.storage === Storage.Int64 ? Math.abs(Number(value)) <= LARGEST_WHOLE : Number.isFinite(value ?? 0);
      return isHeld ? (value as number | null) : String(value);
    });
  }
  const texts = decodeVector(type === CHAR ? CHAR : STRING, fieldOf(type, values, false).values) as (string | null)[];
  const form = TIME_FORMS.get(type);
  const counts = form && Array.from(values.cells());
  return texts.map((text, row) => {
    if (text !== null && text.length > LONGEST_TEXT) {
      throw new RangeError(
        `The column ${name} has a text of ${text.length.toLocaleString("en-US")} characters, and a workbook's cell holds ${LONGEST_TEXT.toLocaleString("en-US")}.`,
      );
    }
    if (text === null || form === undefined) return text?.replace(CHARACTER_CODE, "_x005F_") ?? null;
    const serial = Number(counts?.[row]) / form.cellsPerDay + (form.isDate ? EPOCH_SERIAL : 0);
    return (form.isDate ? serial >= DATE_SERIALS[0] && serial < DATE_SERIALS[1] : serial >= 0) ? serial : text;
  });
}

async function* rowsOf({ rows, columns }: TableData, job: Job): AsyncGenerator<CellValue[]> {
  const { wasm } = rows;
  const step = batchRows(columns.size);
  for (let position = 0; position < rows.size; position += step) {
    const count = Math.min(step, rows.size - position);
    const batch = Array.from(columns, ([name, column]) =>
      wasm.scratch.scoped(() => cellsOf(name, column, rows.read(position, count))),
    );
    for (let row = 0; row < count; row++) yield batch.map((cells) => cells[row] ?? null);
    await job.pause((position + count) / rows.size);
    // The texts of times pass through the pool, and no cycle may come to free them.
    wasm.pool.collectIfDue();
  }
}

export const EXCEL_WRITER: FileWriter<ExcelWriteOptions> = {
  check: checkExcelWriteOptions,
  async write(data, { sheet = "Sheet1" }, job, output) {
    if (data.rows.size > MOST_ROWS) {
      const [size, most] = [data.rows.size, MOST_ROWS].map((count) => count.toLocaleString("en-US"));
      throw new RangeError(
        `The table has ${size} rows, and a sheet holds ${most} below its header. Use .csv or .parquet.`,
      );
    }
    const columns = Array.from(data.columns, ([header, { type }]): ColumnDef => {
      const numFmt = TIME_FORMS.get(type)?.format;
      return { header, numFmt, width: Math.max(header.length + 2, (numFmt?.length ?? 0) + 2, NARROWEST) };
    });
    const options = { name: sheet, columns, inlineStrings: true, freezePane: { rows: 1 } };
    for await (const part of writeXlsxStream(rowsOf(data, job), options)) output.add(part as Uint8Array<ArrayBuffer>);
    return "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  },
};
