// Dates and times to and from vectors of text, by a pattern. These take drafts and give drafts.

import { FIELD_WIDTH_SHIFT } from "../../../assembly/text/codes.ts";
import type { Wall } from "../calendar/wall-time.ts";
import { formulaKernels } from "../formula-kernels.ts";
import { withDrafts } from "../pool/drafts.ts";
import { Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";

const LEFT_OUT = 0;

/** Text to copy, or a letter of a pattern and how often it is repeated. */
export type PatternPiece = string | { readonly letter: string; readonly width: number };

export interface WrittenParts extends Partial<Wall> {
  readonly offsets?: Vector;
  readonly zoneNames?: Vector;
}

/** All are null for a text that does not fit, and the offsets also if the pattern has none. */
export function readByPattern(texts: Vector, pattern: string): Wall & { readonly offsets: Vector } {
  const { wasm, count } = texts;
  const [dates, times, offsets] = [
    texts.sibling(Storage.Int32),
    texts.sibling(Storage.Int64),
    texts.sibling(Storage.Int32),
  ];
  const line = wasm.pool.internText(`${pattern}\n`);
  withDrafts(wasm, () =>
    formulaKernels(wasm).datePatternRead(texts.address, line, count, dates.address, times.address, offsets.address),
  );
  return { dates, times, offsets };
}

export function writeByPattern(
  { dates, times, offsets, zoneNames }: WrittenParts,
  pieces: readonly PatternPiece[],
): Vector {
  const out = (dates ?? (times as Vector)).sibling(Storage.Code);
  const words = pieces.flatMap((piece) =>
    typeof piece === "string"
      ? piece.split("").map((unit) => unit.charCodeAt(0))
      : (piece.width << FIELD_WIDTH_SHIFT) | piece.letter.charCodeAt(0),
  );
  formulaKernels(out.wasm).datePatternWrite(
    Vector.of(out.wasm, Storage.Int32, words).address,
    words.length,
    dates?.address ?? LEFT_OUT,
    times?.address ?? LEFT_OUT,
    offsets?.address ?? LEFT_OUT,
    zoneNames?.address ?? LEFT_OUT,
    out.count,
    out.address,
  );
  return out;
}
