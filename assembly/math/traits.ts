// Testing and counting values by what they are: null, NaN, negative and so on.

import { Storage } from "../codes";
import { loadCell, NULL_BOOLEAN, nullBitsOf, nullOf, set, widthOf } from "../memory/cells";
import { Trait } from "./codes";
import { spanAt } from "./span";

export function traitsOf(storage: Storage, cell: usize): u32 {
  const width = widthOf(storage);
  const bits = loadCell(cell, width);
  if (bits === nullBitsOf(storage)) return Trait.Null;
  let value = <f64>(<i64>bits);
  if (storage === Storage.Float64) value = load<f64>(cell);
  else if (storage === Storage.Float32) value = load<f32>(cell);
  else if (storage !== Storage.Char && storage !== Storage.Code) value = <f64>(<i64>(bits << (64 - width * 8)));
  if (isNaN(value)) return Trait.NotANumber;
  if (value === 0) return Trait.Zero;
  return (value < 0 ? Trait.Negative : Trait.Positive) | (isFinite(value) ? 0 : Trait.Infinite);
}

/** Selects the values that have any of the traits. */
export function traitsTest(traits: u32, storage: Storage, values: usize, count: u32, mask: usize): void {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++)
    set<bool>(mask, row, (traitsOf(storage, values + row * width) & traits) !== 0);
}

/** The number of elements that have any of the traits, as a long. */
export function listCount(traits: u32, storage: Storage, spans: usize, count: u32, out: usize): void {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    let found: i64 = 0;
    for (let index: u32 = 0; index < span.length; index++) {
      if (traitsOf(storage, span.cells + index * width) & traits) found++;
    }
    set<i64>(out, row, span.cells ? found : nullOf<i64>());
  }
}

/** Whether every Boolean is true. Returns the first row in which a null comes before any false, or -1. */
export function listAll(spans: usize, count: u32, out: usize): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    let verdict: i8 = 1;
    for (let index: u32 = 0; index < span.length && verdict === 1; index++) verdict = load<i8>(span.cells + index);
    if (verdict === NULL_BOOLEAN) return row;
    set<i8>(out, row, span.cells ? verdict : NULL_BOOLEAN);
  }
  return -1;
}

/** Whether any Boolean is true. If none is and one is null, that is unknown. */
export function listAny(spans: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    let verdict: i8 = span.cells ? 0 : NULL_BOOLEAN;
    for (let index: u32 = 0; index < span.length && verdict !== 1; index++) {
      if (load<i8>(span.cells + index)) verdict = load<i8>(span.cells + index);
    }
    set<i8>(out, row, verdict);
  }
}
