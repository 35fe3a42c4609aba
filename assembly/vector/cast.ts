// Conversions between numeric storages, by Java's rules: floating to integer truncates, saturates and turns NaN
// into 0, and narrowing an integer keeps its low bits. Null stays null.

import { Storage } from "../codes";
import { get, nullOf, set } from "../memory/cells";

function convert<From, To>(values: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = get<From>(values, row);
    // A floating value reaches the small integer types by way of int.
    const converted = isFloat<From>() && !isFloat<To>() && sizeof<To>() < 4 ? <To>(<i32>value) : <To>value;
    set<To>(out, row, value === nullOf<From>() ? nullOf<To>() : converted);
  }
}

function intsToDoubles(values: usize, count: u32, out: usize): void {
  const nulls = f64x2.splat(nullOf<f64>());
  const convertedNulls = f64x2.splat(<f64>nullOf<i32>());
  for (let row: usize = 0; row < count; row += 4) {
    const low = f64x2.convert_low_i32x4_s(v128.load64_zero(values + row * 4));
    const high = f64x2.convert_low_i32x4_s(v128.load64_zero(values + row * 4, 8));
    v128.store(out + row * 8, v128.bitselect(nulls, low, f64x2.eq(low, convertedNulls)));
    v128.store(out + row * 8, v128.bitselect(nulls, high, f64x2.eq(high, convertedNulls)), 16);
  }
}

function convertFrom<From>(to: Storage, values: usize, count: u32, out: usize): void {
  if (to === Storage.Int8) convert<From, i8>(values, count, out);
  else if (to === Storage.Int16) convert<From, i16>(values, count, out);
  else if (to === Storage.Char) convert<From, u16>(values, count, out);
  else if (to === Storage.Int32) convert<From, i32>(values, count, out);
  else if (to === Storage.Int64) convert<From, i64>(values, count, out);
  else if (to === Storage.Float32) convert<From, f32>(values, count, out);
  else convert<From, f64>(values, count, out);
}

export function vectorCast(from: Storage, to: Storage, values: usize, count: u32, out: usize): void {
  if (from === Storage.Int32 && to === Storage.Float64) intsToDoubles(values, count, out);
  else if (from === Storage.Int8) convertFrom<i8>(to, values, count, out);
  else if (from === Storage.Int16) convertFrom<i16>(to, values, count, out);
  else if (from === Storage.Char) convertFrom<u16>(to, values, count, out);
  else if (from === Storage.Int32) convertFrom<i32>(to, values, count, out);
  else if (from === Storage.Int64) convertFrom<i64>(to, values, count, out);
  else if (from === Storage.Float32) convertFrom<f32>(to, values, count, out);
  else convertFrom<f64>(to, values, count, out);
}
