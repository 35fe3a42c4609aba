// From the values of a file to cells.

import type { IntervalLayout, TextForm } from "../../../assembly/columnar/codes.ts";
import type { MemoryOwner } from "../memory-owner.ts";
import { widthOf } from "../storage.ts";
import type { VectorList } from "../vector-list.ts";
import type { Bytes } from "./bytes.ts";
import { Spans } from "./spans.ts";

export { ALL_FIT, IntervalLayout, TextForm } from "../../../assembly/columnar/codes.ts";

/** Values of one width, side by side. */
export interface FixedValues {
  readonly cells: Bytes;
  readonly width: number;
  readonly count: number;
  /** A byte for each value, which is 0 for null. Without it, none is null. */
  readonly valid?: Bytes | undefined;
}

export type RawValues = FixedValues | Spans;

/** Fills `out`. A value that does not fit becomes null, and the result is the first such index, or ALL_FIT. */
export type Conversion = (values: RawValues, out: VectorList) => number;

export function ownerOf(values: RawValues): MemoryOwner {
  return "cells" in values ? values.cells.owner : values.owner;
}

function fixed(convert: (values: FixedValues, valid: number, out: VectorList) => number): Conversion {
  return (values, out) => {
    if (!("cells" in values)) throw new Error("Its numbers are stored as text.");
    const cells = values.cells.slice(0, values.count * values.width);
    return convert({ ...values, cells }, values.valid?.address ?? 0, out);
  };
}

function spansOf(values: RawValues): number {
  if (!("cells" in values)) return values.address;
  const { cells, width, count, valid } = values;
  return Spans.even(cells.owner, cells.slice(0, count * width).address, width, count, valid).address;
}

/** Integers from `lowest` to `highest`, times `factor`. A negative factor divides by its size, and rounds down. */
export function integers(isSigned: boolean, lowest: bigint, highest: bigint, factor: bigint = 1n): Conversion {
  return fixed(({ cells: { kernels, address }, width, count }, valid, out) => {
    const size = widthOf(out.storage);
    return kernels.columnarIntegers(address, width, isSigned, valid, count, lowest, highest, factor, size, out.address);
  });
}

export const floats: Conversion = fixed(({ cells, width, count }, valid, out) =>
  cells.kernels.columnarFloats(cells.address, width, valid, count, widthOf(out.storage), out.address),
);

export const julianInstants: Conversion = fixed(({ cells, count }, _valid, out) =>
  cells.kernels.columnarJulianInstants(cells.address, count, out.address),
);

export function intervals(layout: IntervalLayout, isPeriod: boolean): Conversion {
  return fixed(({ cells, width, count }, valid, out) =>
    cells.kernels.columnarIntervals(cells.address, width, layout, valid, count, isPeriod, out.address),
  );
}

/** To doubles, to text, or with a scale of 0 to longs. The scale is from -76 to 76. */
export function decimals(scale: number, isSigned: boolean, isBigEndian: boolean): Conversion {
  return (values, { owner, size, storage, address }) =>
    owner.wasm.kernels.columnarDecimals(spansOf(values), size, isBigEndian, isSigned, scale, storage, address);
}

export function texts(form: TextForm): Conversion {
  return (values, { owner, size, address }) =>
    owner.wasm.kernels.columnarTexts(owner.address, spansOf(values), size, form, address);
}
