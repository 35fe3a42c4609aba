// One call of `add` or `delete`, or one cycle's recorded rows, in columns that lie outside WASM memory.

import type { Column } from "../../engine/columns/column.ts";
import type { TableData } from "../../engine/columns/column-store.ts";
import type { EncodedValues } from "../../operators/mirror/delta.ts";
import { type Bytes, ValueDecoder, ValueEncoder } from "../../operators/mirror/value-codec.ts";
import { withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import { IdRange } from "../../wasm/rows/rows.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import type { Wasm } from "../../wasm/wasm.ts";
import type { Types } from "./shape.ts";

export interface EditKind {
  readonly isDeletion: boolean;
  /** A cycle ran between an earlier deletion and this edit. A key that comes back then goes to the end of the table. */
  readonly followsCycle: boolean;
}

export interface Edit extends EditKind {
  /** Where its rows start among the values. Only a reader that has the first ones already passes over any. */
  readonly start: number;
  readonly count: number;
  /** A column that is not here is null. */
  readonly values: ReadonlyMap<string, EncodedValues<Bytes>>;
}

export const ADDITION: EditKind = { isDeletion: false, followsCycle: false };

/** Below this, an edit costs more for being one than for its rows. */
const FEW_ROWS: number = 1_000;

export function rowsIn(edits: readonly Edit[]): number {
  return edits.reduce((total, { count }) => total + count, 0);
}

/** `feed` hands the encoder of a column its `count` values. */
function encode(
  wasm: Wasm,
  types: Types,
  kind: EditKind,
  count: number,
  feed: (name: string, encoder: ValueEncoder) => void,
): Edit {
  const values = Array.from(types, ([name, type]) =>
    withTemporaryMemory(wasm, (owner) => {
      const encoder = new ValueEncoder(owner, type, count);
      feed(name, encoder);
      return [name, encoder.finish()] as const;
    }),
  );
  return { isDeletion: kind.isDeletion, followsCycle: kind.followsCycle, start: 0, count, values: new Map(values) };
}

function pushColumn(encoder: ValueEncoder, { rows, columns }: TableData, name: string): void {
  rows.forEachBatch((batch) => encoder.push((columns.get(name) as Column).read(batch, false)));
}

export function editOf(data: TableData, types: Types, kind: EditKind = ADDITION): Edit {
  return encode(data.rows.wasm, types, kind, data.rows.size, (name, encoder) => pushColumn(encoder, data, name));
}

/** The rows last for the call. */
export function withRows<Result>(wasm: Wasm, edit: Edit, types: Types, use: (data: TableData) => Result): Result {
  return withTemporaryMemory(wasm, (owner) => {
    const columns = new Map<string, Column>();
    for (const [name, type] of types) {
      const values = edit.values.get(name);
      const decoder = values && new ValueDecoder(owner, type, values);
      const read: Column["read"] = (ids) =>
        decoder?.read(ids.at(0), ids.count) ?? Vector.nulls(wasm, type.storage, ids.count);
      columns.set(name, { type, readCost: 1, read });
    }
    return use({ rows: new IdRange(wasm, edit.start, edit.count), columns });
  });
}

export function withoutFirstRows(edits: readonly Edit[], count: number): Edit[] {
  let left = Math.max(count, 0);
  return edits.flatMap((edit) => {
    const skipped = Math.min(left, edit.count);
    left -= skipped;
    return skipped === edit.count ? [] : { ...edit, start: edit.start + skipped, count: edit.count - skipped };
  });
}

/** The same rows in the same order, with each run of small edits of one kind as one. */
export function joined(wasm: Wasm, edits: readonly Edit[], types: Types): Edit[] {
  const runs: Edit[][] = [];
  for (const edit of edits) {
    const last = runs.at(-1)?.at(-1);
    const goesOn =
      last?.isDeletion === edit.isDeletion && !edit.followsCycle && Math.min(last.count, edit.count) < FEW_ROWS;
    if (goesOn) runs.at(-1)?.push(edit);
    else runs.push([edit]);
  }
  return runs.map((run) => {
    const [first] = run as [Edit];
    if (run.length === 1 && first.start === 0) return first;
    const used: Types = new Map([...types].filter(([name]) => run.some(({ values }) => values.has(name))));
    return encode(wasm, used, first, rowsIn(run), (name, encoder) => {
      const only: Types = new Map([...used].filter(([other]) => other === name));
      for (const edit of run) withRows(wasm, edit, only, (data) => pushColumn(encoder, data, name));
    });
  });
}
