import type { Form } from "../../../assembly/json/codes.ts";
import type { Batch } from "../rows/batch.ts";
import type { PoolCode } from "../vector/storage.ts";
import { Storage, viewCells } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";

export interface JsonValues {
  /** That of the innermost values, as is the storage. */
  readonly form: Form;
  readonly storage: Storage;
  /** How many arrays lie around them. */
  readonly depth: number;
  readonly values: Vector;
}

/**
 * An object and then `separator` for each row, less the first `skipped` cells. A long text stops early, so `end` is
 * the number of cells up to where it got. There must be a member.
 */
export function jsonRows(
  rows: Batch,
  members: ReadonlyMap<string, JsonValues>,
  separator: string,
  skipped: number,
): { readonly text: string; readonly end: number } {
  const { kernels, pool, scratch } = rows.wasm;
  const words = [...members].flatMap(([key, { form, storage, depth, values }], index) => {
    const label = pool.internText(`${index === 0 ? "{" : ","}${JSON.stringify(key)}:`);
    return [label, form, storage, depth, values.address];
  });
  const fields = scratch.take(words.length * 4);
  viewCells(kernels.memory, Storage.Int32, fields, words.length).set(words);
  const cursor = Vector.of(rows.wasm, Storage.Int32, [skipped]);
  const code = kernels.jsonWriteRows(
    fields,
    members.size,
    rows.count,
    pool.internText(`}${separator}`),
    cursor.address,
  );
  // Far quicker than the pool's way, and the text has no half of a pair left to lose.
  const text = new TextDecoder("utf-16le").decode(pool.cells(code as PoolCode, Storage.Char) as unknown as Uint16Array);
  return { text, end: cursor.at(0) as number };
}
