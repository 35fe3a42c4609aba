// Operations on vectors of text, which take drafts and give drafts. Only `concatenate`, `join`, `mapCase`, `pieces` and
// `stripAccents` take nulls.

import { CaseMap, END_OF_MAPPING, NumberFlag } from "../../../assembly/text/codes.ts";
import type { Address } from "../memory/address.ts";
import { lengthsOf } from "../pool/arrays.ts";
import { Comparison, Storage, viewCells, widthOf } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import { compare, RowError } from "../vector/vector-math.ts";

export { CaseMap, NumberFlag };

/** Each row's parts, which are numbers, chars or texts, as one text. */
export function concatenate(parts: readonly Vector[], rows: Vector): Vector {
  const { wasm, count } = rows;
  const words = parts.flatMap(({ storage, address }) => [storage, address]);
  // There may be more words than a vector holds.
  const layout = wasm.scratch.take(words.length * widthOf(Storage.Int32));
  viewCells(wasm.kernels.memory, Storage.Int32, layout, words.length).set(words);
  const out = rows.sibling(Storage.Code);
  wasm.kernels.textConcatenate(layout, parts.length, count, out.address);
  return out;
}

/** Of arrays of numbers, chars or texts. A null array gives null. */
export function join(arrays: Vector, storage: Storage, separators: Vector): Vector {
  const out = arrays.sibling();
  arrays.wasm.kernels.textJoin(storage, arrays.address, separators.address, arrays.count, out.address);
  return out;
}

export function textLengths(texts: Vector): Vector {
  return lengthsOf(texts, Storage.Char);
}

/** Where each part first occurs, looking from an index towards one end, or -1. */
export function findText(texts: Vector, parts: Vector, froms: Vector, backwards: boolean): Vector {
  const out = texts.sibling(Storage.Int32);
  texts.wasm.kernels.textFind(texts.address, parts.address, froms.address, backwards, texts.count, out.address);
  return out;
}

export function containsText(texts: Vector, parts: Vector): Vector {
  const zeros = Vector.filled(texts.wasm, Storage.Int32, texts.count, 0);
  return compare(Comparison.LessOrEqual, zeros, findText(texts, parts, zeros, false));
}

export function occursAt(texts: Vector, parts: Vector, indices: Vector): Vector {
  const mask = texts.sibling(Storage.Int8);
  texts.wasm.kernels.textOccursAt(texts.address, parts.address, indices.address, texts.count, mask.address);
  return mask;
}

/** As Java's `compareTo`. */
export function compareTexts(lefts: Vector, rights: Vector): Vector {
  const out = lefts.sibling(Storage.Int32);
  lefts.wasm.kernels.textCompare(lefts.address, rights.address, lefts.count, out.address);
  return out;
}

export function substrings(texts: Vector, starts: Vector, ends: Vector): Vector {
  const out = texts.sibling();
  const row = texts.wasm.kernels.textSubstring(texts.address, starts.address, ends.address, texts.count, out.address);
  if (row < 0) return out;
  const length = textLengths(texts).at(row);
  throw new RowError(`The range from ${starts.at(row)} to ${ends.at(row)} is not within a text of length ${length}.`);
}

/** Drops spaces and control characters, or else what `isWhite` says beyond ASCII and Java within it. */
export function trim(texts: Vector, leading = true, trailing = true, isWhite?: (character: string) => boolean): Vector {
  const out = texts.sibling();
  texts.wasm.answer = (_, unit) => Number(isWhite?.(String.fromCharCode(unit)));
  texts.wasm.kernels.textTrim(texts.address, isWhite !== undefined, leading, trailing, texts.count, out.address);
  return out;
}

/** The piece at each index, which counts from the end if it is negative, or null if there is none. */
export function pieces(texts: Vector, separators: Vector, indices: Vector): Vector {
  const out = texts.sibling();
  if (texts.wasm.kernels.textPieces(texts.address, separators.address, indices.address, texts.count, out.address))
    return out;
  throw new RowError("A text cannot be split at an empty separator.");
}

/** `strip` gives the one unit, or none, that takes the place of a unit beyond ASCII. */
export function stripAccents(texts: Vector, strip: (unit: string) => string): Vector {
  const out = texts.sibling();
  texts.wasm.answer = (_, unit) => strip(String.fromCharCode(unit)).codePointAt(0) ?? END_OF_MAPPING;
  texts.wasm.kernels.textStripAccents(texts.address, texts.count, out.address);
  return out;
}

export function hashCodes(texts: Vector): Vector {
  const out = texts.sibling(Storage.Int32);
  texts.wasm.kernels.textHashes(texts.address, texts.count, out.address);
  return out;
}

export function replace(texts: Vector, parts: Vector, replacements: Vector): Vector {
  const out = texts.sibling();
  texts.wasm.kernels.textReplace(texts.address, parts.address, replacements.address, texts.count, out.address);
  return out;
}

export function repeat(texts: Vector, counts: Vector): Vector {
  const out = texts.sibling();
  const row = texts.wasm.kernels.textRepeat(texts.address, counts.address, texts.count, out.address);
  if (row >= 0) throw new RowError(`A text cannot be repeated ${counts.at(row)} times.`);
  return out;
}

/** `%d` of longs, `%f` of doubles or `%s` of texts. */
export function formatField(values: Vector, flags: NumberFlag, width: number, decimals: number): Vector {
  const out = values.sibling(Storage.Code);
  values.wasm.kernels.textFormat(values.storage, values.address, flags, width, decimals, values.count, out.address);
  return out;
}

/** What a kernel made of a batch. It leaves the rows that `unsure` selects to JavaScript. */
export interface Attempt {
  readonly values: Vector;
  readonly unsure: Vector;
}

function attempt(texts: Vector, storage: Storage, run: (...rest: [number, Address, Address]) => void): Attempt {
  const [values, unsure] = [texts.sibling(storage), texts.sibling(Storage.Int8)];
  run(texts.count, values.address, unsure.address);
  return { values, unsure };
}

/** `map` gives the other case of a character beyond ASCII. */
export function mapCase(texts: Vector, kind: CaseMap, map: (text: string) => string): Attempt {
  const { wasm, address } = texts;
  wasm.answer = (index, character) => {
    const mapped = map(String.fromCodePoint(character));
    return index < mapped.length ? mapped.charCodeAt(index) : END_OF_MAPPING;
  };
  return attempt(texts, Storage.Code, (...rest) => wasm.kernels.textMapCase(address, kind, ...rest));
}

/** Gives longs, whose size is at most `largest`. */
export function parseLongs(texts: Vector, largest: bigint): Attempt {
  return attempt(texts, Storage.Int64, (...rest) => texts.wasm.kernels.textParseLongs(texts.address, largest, ...rest));
}

/** Gives doubles, whose size is below `limit`. */
export function parseDoubles(texts: Vector, limit: number): Attempt {
  return attempt(texts, Storage.Float64, (...rest) =>
    texts.wasm.kernels.textParseDoubles(texts.address, limit, ...rest),
  );
}

/** Gives longs: the days of ISO dates, or with `hasTime` the nanoseconds of ISO times. */
export function parseTimes(texts: Vector, hasTime: boolean): Attempt {
  return attempt(texts, Storage.Int64, (...rest) => texts.wasm.kernels.textParseTimes(texts.address, hasTime, ...rest));
}
