import { csvRows, type Field, FieldKind } from "../../wasm/csv/csv-rows.ts";
import { GrowingBuffer } from "../../wasm/memory/buffer.ts";
import { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import type { FileWriter } from "../write-table.ts";
import { batchRows } from "./batch-rows.ts";
import { fieldOf } from "./fields.ts";
import { type CsvWriteOptions, checkCsvWriteOptions } from "./options.ts";

export const CSV_WRITER: FileWriter<CsvWriteOptions> = {
  check: checkCsvWriteOptions,
  async write({ rows, columns }, { delimiter = ",", header = true, escapeFormulas = true }, job, output) {
    const { wasm } = rows;
    const memory = new MemoryOwner(wasm);
    const buffer = new GrowingBuffer(memory);
    const add = (fields: () => Field[]): number => {
      const { bytes, count, escapedCount } = wasm.scratch.scoped(() =>
        csvRows(fields(), { delimiter, escapeFormulas }, buffer),
      );
      output.add(bytes);
      job.onEscaped?.(escapedCount);
      return count;
    };
    const headingOf = (name: string): Field => ({
      kind: FieldKind.Text,
      values: Vector.of(wasm, Storage.Code, [wasm.pool.internText(name)]),
    });
    try {
      if (header) add(() => Array.from(columns.keys(), headingOf));
      const mostRows = batchRows(columns.size);
      for (let position = 0, step = mostRows; position < rows.size; ) {
        const written = add(() => {
          const ids = rows.read(position, Math.min(step, rows.size - position));
          return Array.from(columns.values(), (column) =>
            fieldOf(column.type, column.read(ids, false), escapeFormulas),
          );
        });
        // Without columns, there is nothing to write.
        position += written || step;
        // Rows that were read but not written are read again, so long rows get smaller batches.
        step = Math.min(mostRows, written * 2 || step);
        await job.pause(position / rows.size);
        // The texts of times pass through the pool, and no cycle may come to free them.
        wasm.pool.collectIfDue();
      }
      return delimiter === "\t" ? "text/tab-separated-values" : "text/csv";
    } finally {
      memory.dispose();
    }
  },
};
