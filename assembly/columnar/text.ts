// Between the bytes of a file and pooled text.

import { PoolKind } from "../codes";
import {
  decodeSequence,
  encodeSequence,
  FIRST_PAIRED,
  HIGH_SURROGATES,
  INVALID,
  LOW_SURROGATES,
  sequenceLength,
} from "../csv/utf8";
import { get, set } from "../memory/cells";
import { allocate, free } from "../memory/heap";
import { entryOf, poolIntern } from "../pool/pool";
import { ALL_FIT, TextForm } from "./codes";
import { Span, spanAt } from "./span";

const HYPHEN: u16 = 0x2d;
/** The bytes of a UUID that have a hyphen before them: 4, 6, 8 and 10. */
const UUID_BREAKS: u32 = 0b10101010000;

/** Returns the number of UTF-16 units, or -1 if the bytes are not UTF-8. */
function decodeUtf8(span: Span, units: usize): i32 {
  let count = 0;
  const end = span.start + span.length;
  for (let address = span.start; address < end; ) {
    let point: u32 = load<u8>(address);
    let length: u32 = 1;
    if (point >= 0x80) {
      length = sequenceLength(address);
      if (length > end - address) return -1;
      point = decodeSequence(address, length);
      if (point === INVALID) return -1;
    }
    if (length === 4) {
      set<u16>(units, count++, <u16>(HIGH_SURROGATES + ((point - FIRST_PAIRED) >> 10)));
      point = LOW_SURROGATES + (point & 0x3ff);
    }
    set<u16>(units, count++, <u16>point);
    address += length;
  }
  return count;
}

function hexDigit(nibble: u32): u16 {
  return <u16>(nibble + (nibble < 10 ? 0x30 : 0x57));
}

function spellBytes(span: Span, breaks: u32, units: usize): i32 {
  let count = 0;
  for (let index = 0; index < span.length; index++) {
    if (index < 16 && (breaks >> index) & 1) set<u16>(units, count++, HYPHEN);
    const byte: u32 = load<u8>(span.start + index);
    set<u16>(units, count++, hexDigit(byte >> 4));
    set<u16>(units, count++, hexDigit(byte & 15));
  }
  return count;
}

/** The pool's code for each span. Returns as ALL_FIT describes. */
export function columnarTexts(owner: usize, spans: usize, count: u32, form: TextForm, out: usize): i32 {
  let longest = 0;
  for (let row: u32 = 0; row < count; row++) longest = max(longest, spanAt(spans, row).length);
  const units = allocate(owner, <u64>longest * (form === TextForm.Utf8 ? 2 : 4) + 16);
  const breaks = form === TextForm.Uuid ? UUID_BREAKS : 0;
  let misfit = ALL_FIT;
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    let code: u32 = 0;
    if (span.length >= 0) {
      const length = form === TextForm.Utf8 ? decodeUtf8(span, units) : spellBytes(span, breaks, units);
      if (length >= 0) code = poolIntern(PoolKind.Text, units, length * 2);
      else if (misfit === ALL_FIT) misfit = row;
    }
    set<u32>(out, row, code);
  }
  free(units);
  return misfit;
}

/** Writes a text as UTF-8, unless `out` is 0. Returns the number of bytes, or -1 for half a surrogate pair. */
function encodeUtf8(code: u32, out: usize): i32 {
  const units = entryOf(code).bytes;
  const count = entryOf(code).byteLength / 2;
  let size = 0;
  for (let index: u32 = 0; index < count; index++) {
    let point: u32 = get<u16>(units, index);
    if (point < 0x80) {
      if (out) store<u8>(out + size, point);
      size++;
      continue;
    }
    if (point - HIGH_SURROGATES < 0x800) {
      const low: u32 = ++index < count ? get<u16>(units, index) : 0;
      if (point >= LOW_SURROGATES || low - LOW_SURROGATES >= 0x400) return -1;
      point = FIRST_PAIRED + ((point - HIGH_SURROGATES) << 10) + (low - LOW_SURROGATES);
    }
    if (out) encodeSequence(out + size, point);
    size += point < 0x800 ? 2 : point < FIRST_PAIRED ? 3 : 4;
  }
  return size;
}

/** The UTF-8 length of each text, with 0 for null. Returns false if one has no UTF-8 form. */
export function columnarUtf8Lengths(codes: usize, count: u32, out: usize): bool {
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(codes, row);
    const length = code ? encodeUtf8(code, 0) : 0;
    if (length < 0) return false;
    set<i32>(out, row, length);
  }
  return true;
}

/** Writes texts end to end, with `isPrefixed` each after an int of its length. */
export function columnarUtf8(codes: usize, count: u32, isPrefixed: bool, out: usize): void {
  const prefix = isPrefixed ? 4 : 0;
  let target = out;
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(codes, row);
    const length = code ? encodeUtf8(code, target + prefix) : 0;
    if (isPrefixed) store<i32>(target, length);
    target += prefix + length;
  }
}
