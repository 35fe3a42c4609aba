import type { Column } from "../../engine/columns/column.ts";
import { OperatorContext } from "../../engine/graph/operator.ts";
import { CHAR, DAY_OF_WEEK, type DataType, DURATION, decodeCell } from "../../engine/types/data-type.ts";
import { readerOf } from "../../formula/expression.ts";
import { Site } from "../../formula/site.ts";
import { timeTextOf } from "../../formula/time/text.ts";
import { type JsonMember, JsonRows } from "../../wasm/json/json-rows.ts";
import { Form } from "../../wasm/json/json-scanner.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import { mapElements } from "../../wasm/pool/array-parts.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { BATCH_SIZE, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { checkOptions } from "../check-options.ts";
import type { FileWriter } from "../write-table.ts";
import { formOf } from "./cells.ts";
import { stringifyJson } from "./json-value.ts";
import { JSON_RULES, type JsonWriteOptions } from "./options.ts";

/** Keeps the batches of a very wide table small. */
const MOST_BATCH_CELLS = 2 ** 16;

interface Writing extends Omit<JsonMember, "name"> {
  /** For a type that the kernel does not know: its values as texts. */
  readonly toTexts?: (values: Vector) => Vector;
}

function objectTexts(name: string, type: DataType, values: Vector): Vector {
  const { pool } = values.wasm;
  try {
    const cells = Array.from(values.cells());
    const codes = cells.map((cell) => pool.internText(stringifyJson(decodeCell(type, cell, pool))));
    return Vector.of(values.wasm, Storage.Code, codes);
  } catch (cause) {
    throw new TypeError(`The column ${name} has a value that JSON cannot hold. ${(cause as Error).message}`, { cause });
  }
}

function writingOf(name: string, type: DataType, site: Site): Writing {
  const { element, storage } = type;
  if (element !== undefined) {
    const { toTexts, ...inner } = writingOf(name, element, site);
    const mapArrays =
      (convert: (values: Vector) => Vector) =>
      (values: Vector): Vector =>
        mapElements([{ values, element: element.storage }], Storage.Code, ([items]) => convert(items as Vector));
    return { ...inner, depth: inner.depth + 1, toTexts: toTexts && mapArrays(toTexts) };
  }
  const form = type === CHAR ? Form.Text : type === DURATION ? Form.Duration : formOf(type);
  if (form !== Form.Other) return { form, storage, depth: 0 };

  let current: Vector;
  const source: Column = { type, readCost: 1, read: () => current };
  const timeText = type === DAY_OF_WEEK ? undefined : timeTextOf(readerOf(source), site);
  const toTexts = (values: Vector): Vector => {
    current = values;
    if (timeText !== undefined) return timeText.read(Batch.range(values.wasm, 0, values.count), false);
    return overDistinct([values], values, ([distinct]) => objectTexts(name, type, distinct as Vector));
  };
  return { form: timeText === undefined ? Form.Other : Form.Text, storage: Storage.Code, depth: 0, toTexts };
}

/** An array with one object a line, or with `lines` those objects alone. */
export const JSON_WRITER: FileWriter<JsonWriteOptions> = {
  check: (options) => checkOptions("toJson", options, { lines: JSON_RULES.lines }),
  async write({ rows, columns }, { lines = false }, job, output) {
    const { pool, scratch } = rows.wasm;
    const separator = lines ? "\n" : ",\n";
    const mostRows = Math.min(BATCH_SIZE, Math.ceil(MOST_BATCH_CELLS / columns.size));
    const encode = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);
    const context = new OperatorContext(job.engine, false);
    try {
      const site = new Site(context, "", 0);
      const members = Array.from(columns, ([name, column]) => ({
        name,
        column,
        ...writingOf(name, column.type, site),
      }));
      const objects = new JsonRows(context.memory, members, separator);
      // Rows without columns still count a cell each.
      const width = Math.max(columns.size, 1);
      const cells = rows.size * width;
      if (!lines) output.add(encode(cells === 0 ? "[" : "[\n"));
      for (let cell = 0, step = mostRows; cell < cells; ) {
        const position = Math.floor(cell / width);
        const count = Math.min(step, rows.size - position);
        const { bytes, end } = scratch.scoped(() => {
          if (columns.size === 0) return { bytes: encode(`{}${separator}`.repeat(count)), end: count };
          const ids = rows.read(position, count);
          const batch = members.map(({ column, toTexts = (values) => values }) => toTexts(column.read(ids, false)));
          return objects.write(batch, cell % width);
        });
        cell = position * width + end;
        // Rows that were read but not written are read again, so long rows get smaller batches.
        step = Math.min(mostRows, Math.ceil((end / width) * 2));
        output.add(cell === cells ? bytes.subarray(0, -separator.length) : bytes);
        await job.pause(cell / cells);
        // Some values pass through the pool as text, and no cycle may come to free them.
        pool.collectIfDue();
      }
      output.add(encode((cells === 0 ? "" : "\n") + (lines ? "" : "]\n")));
    } finally {
      context.dispose();
    }
    return lines ? "application/jsonl" : "application/json";
  },
};
