// Decimals: integers of up to 256 bits, of which the last `scale` digits are the fraction.

import { PoolKind, Storage } from "../codes";
import { get, nullBitsOf, set, storeCell, widthOf } from "../memory/cells";
import { poolIntern } from "../pool/pool";
import { ALL_FIT } from "./codes";
import { Span, spanAt } from "./span";

const MAGNITUDE_BYTES: i32 = 32;
/** Room for 78 digits and 76 zeros, since the scale is from -76 to 76, and for a sign and a point. */
const MOST_CHARACTERS: i32 = 160;
/** A double gives back any decimal of 15 digits. */
const DOUBLE_DIGIT_LIMIT: u64 = 1000000000000000;
/** The highest power of ten that a double holds exactly. */
const EXACT_POWER: i32 = 22;
const ZERO: u16 = 0x30;
const POINT: u16 = 0x2e;
const MINUS: u16 = 0x2d;

/** The size of the decimal in hand, lowest byte first. */
const magnitude: usize = memory.data(MAGNITUDE_BYTES, 16);
const characters: usize = memory.data(MOST_CHARACTERS * 2 + 16, 16);

/** Fills `magnitude`, and returns whether the decimal is negative. */
function loadMagnitude(span: Span, isBigEndian: bool, isSigned: bool): bool {
  const length = span.length;
  const isNegative = isSigned && load<i8>(isBigEndian ? span.start : span.start + length - 1) < 0;
  memory.fill(magnitude, isNegative ? 0xff : 0, MAGNITUDE_BYTES);
  for (let index = 0; index < length; index++) {
    store<u8>(magnitude + index, load<u8>(span.start + (isBigEndian ? length - 1 - index : index)));
  }
  if (!isNegative) return false;
  let carry: u64 = 1;
  for (let word: u32 = 0; word < 4; word++) {
    const sum = ~get<u64>(magnitude, word) + carry;
    set<u64>(magnitude, word, sum);
    if (sum) carry = 0;
  }
  return true;
}

function isBelow(limit: u64): bool {
  return !(get<u64>(magnitude, 1) | get<u64>(magnitude, 2) | get<u64>(magnitude, 3)) && get<u64>(magnitude, 0) < limit;
}

/** Divides `magnitude` by ten, and returns the remainder. */
function takeDigit(): u32 {
  let remainder: u64 = 0;
  for (let word = MAGNITUDE_BYTES / 4 - 1; word >= 0; word--) {
    const dividend = (remainder << 32) | get<u32>(magnitude, word);
    if (!dividend) continue;
    set<u32>(magnitude, word, <u32>(dividend / 10));
    remainder = dividend % 10;
  }
  return <u32>remainder;
}

/** The nearest double, or NaN if that would lose a digit. One operation on two exact doubles rounds correctly. */
function toDouble(scale: i32): f64 {
  if (isBelow(1)) return 0;
  let exponent = -scale;
  for (; !isBelow(DOUBLE_DIGIT_LIMIT) || exponent < -EXACT_POWER; exponent++) {
    if (takeDigit()) return NaN;
  }
  if (exponent > EXACT_POWER) return NaN;
  let power: f64 = 1;
  for (let step = abs(exponent); step > 0; step--) power *= 10;
  const digits = <f64>get<u64>(magnitude, 0);
  return exponent < 0 ? digits / power : digits * power;
}

function toText(isNegative: bool, scale: i32): u32 {
  let first = MOST_CHARACTERS;
  if (!isBelow(1)) {
    for (let place = scale; place < 0; place++) set<u16>(characters, --first, ZERO);
  }
  for (let place = 0; place <= max(scale, 0) || !isBelow(1); place++) {
    if (place === scale && place > 0) set<u16>(characters, --first, POINT);
    set<u16>(characters, --first, <u16>(ZERO + takeDigit()));
  }
  if (isNegative) set<u16>(characters, --first, MINUS);
  return poolIntern(PoolKind.Text, characters + first * 2, (MOST_CHARACTERS - first) * 2);
}

function toCell(isNegative: bool, scale: i32, storage: Storage): u64 {
  if (storage === Storage.Code) return toText(isNegative, scale);
  if (storage === Storage.Int64) {
    if (!isBelow((<u64>1) << 63)) return nullBitsOf(storage);
    return isNegative ? 0 - get<u64>(magnitude, 0) : get<u64>(magnitude, 0);
  }
  const size = toDouble(scale);
  return isNaN(size) ? nullBitsOf(storage) : reinterpret<u64>(isNegative ? -size : size);
}

/** Decimals as doubles, as text, or as longs if the scale is 0. Returns as ALL_FIT describes. */
export function columnarDecimals(
  spans: usize,
  count: u32,
  isBigEndian: bool,
  isSigned: bool,
  scale: i32,
  storage: Storage,
  out: usize,
): i32 {
  const width = widthOf(storage);
  const nullBits = nullBitsOf(storage);
  let misfit = ALL_FIT;
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    const isSound = span.length > 0 && span.length <= MAGNITUDE_BYTES;
    const cell = isSound ? toCell(loadMagnitude(span, isBigEndian, isSigned), scale, storage) : nullBits;
    if (cell === nullBits && span.length >= 0 && misfit === ALL_FIT) misfit = row;
    storeCell(out + row * width, width, cell);
  }
  return misfit;
}
