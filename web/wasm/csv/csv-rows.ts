import type { FieldKind } from "../../../assembly/csv/codes.ts";
import type { GrowingBuffer } from "../memory/buffer.ts";
import { Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";

export { FieldKind } from "../../../assembly/csv/codes.ts";

export interface Field {
  readonly kind: FieldKind;
  /** Numbers, Booleans, chars or texts. */
  readonly values: Vector;
}

export interface RowStyle {
  readonly delimiter: string;
  readonly escapeFormulas: boolean;
}

const MOST_ROOM = 2 ** 25;

/**
 * A record in UTF-8 for each of the first `count` rows of some equally long vectors: all, unless they are long. The
 * bytes are void once anything allocates.
 */
export function csvRows(
  fields: readonly Field[],
  style: RowStyle,
  buffer: GrowingBuffer,
): { readonly bytes: Uint8Array<ArrayBuffer>; readonly count: number; readonly escapedCount: number } {
  const { wasm } = buffer.owner;
  let count = fields[0]?.values.count ?? 0;
  const words = fields.flatMap(({ kind, values }) => [kind, values.storage, values.address]);
  const layout = new Vector(wasm, Storage.Int32, words.length, wasm.scratch.take(words.length * 4));
  layout.cells().set(words);
  let room = wasm.kernels.csvRoomForRows(layout.address, fields.length, count);
  while (count > 1 && room > MOST_ROOM) {
    count >>= 1;
    room = wasm.kernels.csvRoomForRows(layout.address, fields.length, count);
  }
  buffer.reserve(room);
  const length = wasm.kernels.csvWriteRows(
    layout.address,
    fields.length,
    count,
    style.delimiter.charCodeAt(0),
    style.escapeFormulas,
    buffer.address,
  );
  const bytes = new Uint8Array(wasm.kernels.memory.buffer, buffer.address >>> 0, length >>> 0);
  return { bytes, count, escapedCount: style.escapeFormulas ? wasm.kernels.csvEscapedCount() : 0 };
}
