import type { Column } from "../../engine/columns/column.ts";
import type { TableData } from "../../engine/columns/column-store.ts";
import type { DataType } from "../../engine/types/data-type.ts";
import { appendCells, createCells, unfilledCells } from "../../wasm/columnar/cells.ts";
import { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { flatten, lengthsOf } from "../../wasm/pool/arrays.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { forEachVector } from "../../wasm/vector/cell-buffer.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";
import type { Job } from "../job.ts";
import { type ColumnCells, WRITTEN_TYPES, type WrittenColumn, type WrittenTable } from "./contract.ts";
import { TEXT_FORM_TYPES, toTexts } from "./text-forms.ts";

/** Takes arrays apart, at every depth. */
function unnest(cells: VectorList, { element }: DataType): ColumnCells {
  if (element === undefined) return { lengths: [], values: cells };
  const { owner } = cells;
  const lengths = createCells(owner, Storage.Int32, 0);
  const elements = createCells(owner, element.storage, 0);
  forEachVector(owner.wasm, cells, (arrays) => {
    const batchLengths = lengthsOf(arrays, element.storage);
    lengths.push(batchLengths);
    appendCells(elements, flatten(owner, arrays, element.storage, batchLengths), owner);
  });
  const inner = unnest(elements, element);
  return { lengths: [lengths, ...inner.lengths], values: inner.values };
}

function writtenColumn(name: string, column: Column, rows: Rows, memory: MemoryOwner): WrittenColumn {
  let innermost = column.type;
  let depth = 0;
  for (; innermost.element !== undefined; depth++) innermost = innermost.element;
  const ownType = WRITTEN_TYPES.find((type) => type === innermost.name);
  return {
    name,
    depth,
    type: ownType ?? "String",
    origin: TEXT_FORM_TYPES.includes(innermost) ? innermost.name : undefined,
    read(start: number, end: number): ColumnCells {
      memory.clear();
      const cells = unfilledCells(memory, column.type.storage, 0);
      cells.reserve(end - start);
      rows.slice(start, end).forEachBatch((ids) => cells.push(column.read(ids, false)));
      const { lengths, values } = unnest(cells, column.type);
      return { lengths, values: ownType === undefined ? toTexts(values, innermost) : values };
    },
  };
}

/** Lends a table's columns to a format's writer. */
export async function writeColumns(
  { rows, columns }: TableData,
  job: Job,
  write: (table: WrittenTable) => Promise<void>,
): Promise<void> {
  const memory = new MemoryOwner(rows.wasm);
  try {
    await write({
      size: rows.size,
      columns: Array.from(columns, ([name, column]) => writtenColumn(name, column, rows, memory)),
      async pause(fraction: number): Promise<void> {
        await job.pause(fraction);
        // Values that are written as text pass through the pool, and no cycle may come to free them.
        rows.wasm.pool.collectIfDue();
      },
    });
  } finally {
    memory.dispose();
  }
}
