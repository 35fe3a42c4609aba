// Vectors of times as vectors of Strings.

import { ClockStyle, LengthStyle } from "../../../assembly/calendar/codes.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import type { Wall } from "./wall-time.ts";

export { ClockStyle, LengthStyle };

/** What to write, in this order. */
export interface WallParts extends Partial<Wall> {
  readonly style?: ClockStyle;
  readonly offsets?: Vector;
  readonly suffixes?: Vector;
}

const LEFT_OUT = 0;

export function wallTexts({ dates, times, style = ClockStyle.Shortest, offsets, suffixes }: WallParts): Vector {
  const out = (dates ?? (times as Vector)).sibling(Storage.Code);
  out.wasm.kernels.timeWallTexts(
    dates?.address ?? LEFT_OUT,
    times?.address ?? LEFT_OUT,
    style,
    offsets?.address ?? LEFT_OUT,
    suffixes?.address ?? LEFT_OUT,
    out.count,
    out.address,
  );
  return out;
}

export function lengthTexts(lengths: Vector, style: LengthStyle): Vector {
  const out = lengths.sibling(Storage.Code);
  lengths.wasm.kernels.timeLengthTexts(lengths.address, style, lengths.count, out.address);
  return out;
}
