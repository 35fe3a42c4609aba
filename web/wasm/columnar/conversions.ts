// From the values of a file to cells.

import { type CalendarUnit, type IntervalLayout, TextForm } from "../../../assembly/columnar/codes.ts";
import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { widthOf } from "../vector/storage.ts";
import type { VectorList } from "../vector/vector-list.ts";
import { Bytes, type FixedValues } from "./bytes.ts";
import { Spans } from "./spans.ts";

export { ALL_FIT, CalendarUnit, IntervalLayout, TextForm } from "../../../assembly/columnar/codes.ts";

export type RawValues = FixedValues | Spans;

/** Fills `out`. A value that does not fit becomes null, and the result is the first such index, or ALL_FIT. */
export type Conversion = (values: RawValues, out: VectorList) => number;

export function ownerOf(values: RawValues): MemoryOwner {
  return "cells" in values ? values.cells.owner : values.owner;
}

function fixed(convert: (values: FixedValues, valid: Address, out: VectorList) => number): Conversion {
  return (values, out) => {
    if (!("cells" in values)) throw new Error("Its numbers are stored as text.");
    const cells = values.cells.slice(0, values.count * values.width);
    return convert({ ...values, cells }, values.valid?.address ?? 0, out);
  };
}

function spansOf(values: RawValues): Address {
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

/** Ordinals of up to `most` either way, as the dates that are `ordinal * length + offset` units after the epoch. */
export function periodStarts(most: bigint, unit: CalendarUnit, length: number, offset: number): Conversion {
  const ordinals = integers(true, -most, most);
  return (values, out) => {
    const misfit = ordinals(values, out);
    out.owner.wasm.kernels.columnarPeriodStarts(out.address, out.size, unit, length, offset);
    return misfit;
  };
}

/** Converts the longs that `first` makes once more, in place. `second` must refuse the long that means null. */
export function chained(first: Conversion, second: Conversion): Conversion {
  return (values, out) => {
    first(values, out);
    return second({ cells: Bytes.of(out), width: 8, count: out.size }, out);
  };
}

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

/** Text that is padded with zero bytes to a fixed width. */
export const paddedTexts: Conversion = (values, { owner, size, address }) => {
  const spans = spansOf(values);
  owner.wasm.kernels.columnarTrimSpans(spans, size);
  return owner.wasm.kernels.columnarTexts(owner.address, spans, size, TextForm.Utf8, address);
};

export function texts(form: TextForm): Conversion {
  return (values, { owner, size, address }) =>
    owner.wasm.kernels.columnarTexts(owner.address, spansOf(values), size, form, address);
}
