// The numbers that both sides of the WASM boundary agree on. This file is valid in both languages.

/** The most rows in a vector, and the number of ids that one page covers. */
export const BATCH_SIZE = 4096;

/** How a value is laid out. Each storage gives up one value to mean null. */
export enum Storage {
  Int8 = 0,
  Int16 = 1,
  Char = 2,
  Int32 = 3,
  Int64 = 4,
  Float32 = 5,
  Float64 = 6,
  /** A code of the value pool. Null is 0. */
  Code = 7,
  /** A row id, a group or a position. Null has every bit set. */
  Id = 8,
}

export enum Arithmetic {
  Add = 0,
  Subtract = 1,
  Multiply = 2,
  Divide = 3,
  Remainder = 4,
}

/** Greater-than is less-than with the operands swapped, and not-equal is the negation of equal. */
export enum Comparison {
  Equal = 0,
  Less = 1,
  LessOrEqual = 2,
}

export enum Bitwise {
  And = 0,
  Or = 1,
  Xor = 2,
}

/** What the bytes of a pool entry hold. Values of different kinds sort in this order, with numbers and bigints as one. */
export enum PoolKind {
  Boolean = 0,
  Number = 1,
  BigInt = 2,
  /** UTF-16 code units. */
  Text = 3,
  /** A serial number that stands for a JavaScript object. */
  Handle = 4,
  /** The cells of an array. Its kind is this number plus their Storage. */
  Array = 5,
}

/** How one 64-bit word of a key is ordered. */
export enum KeyWord {
  Unsigned = 0,
  CodeAscending = 1,
  CodeDescending = 2,
  /** A code in each half. It has no order, and is only for grouping. */
  CodePair = 3,
}

/** What a cycle did to a group. */
export enum GroupChange {
  Added = 0,
  Removed = 1,
  Kept = 2,
  /** It came and went within the cycle, so no table ever showed it. */
  Fleeting = 3,
}

/** What a search does about a key that has no group. */
export enum NewKey {
  Ignore = 0,
  Insert = 1,
  /** Inserts it, touches it, and counts one row. */
  Admit = 2,
}

/** In UTF-16 units. It is well below what a JavaScript string can hold, so that every cell can be read. */
export const LONGEST_TEXT = 100_000_000;

/** JavaScript keeps so many decoded texts, of up to this length, and rows that have one of them share it. */
export const CACHED_TEXTS = 65_536;
export const LONGEST_CACHED_TEXT = 256;
