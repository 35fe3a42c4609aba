import type { FieldKind } from "../../assembly/csv/codes.ts";
import type { GrowingBuffer } from "./buffer.ts";
import { Storage } from "./storage.ts";
import { Vector } from "./vector.ts";

export { FieldKind } from "../../assembly/csv/codes.ts";

export interface Field {
  readonly kind: FieldKind;
  /** Numbers, Booleans, chars or texts. */
  readonly values: Vector;
}

export interface RowStyle {
  readonly delimiter: string;
  readonly escapeFormulas: boolean;
}

/** A record in UTF-8 for each row of some equally long vectors. */
export function csvRows(fields: readonly Field[], style: RowStyle, buffer: GrowingBuffer): Blob {
  const { wasm } = buffer.owner;
  const count = fields[0]?.values.count ?? 0;
  const words = fields.flatMap(({ kind, values }) => [kind, values.storage, values.address]);
  const layout = new Vector(wasm, Storage.Int32, words.length, wasm.scratch.take(words.length * 4));
  layout.cells().set(words);
  const rows = [layout.address, fields.length, count] as const;
  buffer.reserve(wasm.kernels.csvRoomForRows(...rows));
  const length = wasm.kernels.csvWriteRows(
    ...rows,
    style.delimiter.charCodeAt(0),
    style.escapeFormulas,
    buffer.address,
  );
  return new Blob([new Uint8Array(wasm.kernels.memory.buffer, buffer.address >>> 0, length >>> 0)]);
}
