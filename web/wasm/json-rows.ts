import type { Form } from "../../assembly/json/codes.ts";
import type { Batch } from "./batch.ts";
import { Storage, viewCells } from "./storage.ts";
import type { Vector } from "./vector.ts";

export interface JsonValues {
  /** That of the innermost values, as is the storage. */
  readonly form: Form;
  readonly storage: Storage;
  /** How many arrays lie around them. */
  readonly depth: number;
  readonly values: Vector;
}

/** An object for each row, with `separator` between them. */
export function jsonRows(rows: Batch, members: ReadonlyMap<string, JsonValues>, separator: string): string {
  const { kernels, pool, scratch } = rows.wasm;
  const words = [...members].flatMap(([key, { form, storage, depth, values }], index) => {
    const label = pool.internText(`${index === 0 ? "" : ","}${JSON.stringify(key)}:`);
    return [label, form, storage, depth, values.address];
  });
  const fields = scratch.take(words.length * 4);
  viewCells(kernels.memory, Storage.Int32, fields, words.length).set(words);
  return pool.text(kernels.jsonWriteRows(fields, members.size, rows.count, pool.internText(separator)));
}
