// The numbers that the JSON kernels and their wrappers agree on. This file is valid in both languages.

/** The most keys that are told apart at one place in a document. */
export const MOST_KEYS = 4000;
export const MOST_DEPTH = 100;

/** Bits that say what values a place has had. */
export enum Seen {
  Boolean = 1,
  Int = 2,
  Long = 4,
  /** A number that only a double can hold. */
  Double = 8,
  /** A whole number whose digits a double would change. */
  Inexact = 16,
  /** One of the strings "NaN", "Infinity" and "-Infinity". */
  NonFiniteText = 32,
  DateText = 64,
  InstantText = 128,
  Text = 256,
  Array = 512,
  Object = 1024,
  /** A key that was not recorded, because there are too many. */
  TooManyKeys = 2048,
  /** A date and time with no offset. */
  WallText = 4096,
}

/** How the arrays or objects at a place are taken apart. */
export enum Spread {
  /** Elements share one place, and each key has its own. */
  Plain = 0,
  /** Each position in an array is a member, whose key is that number as one code unit. */
  ByPosition = 1,
  /** The same, except for the first array, whose elements are headings. */
  BelowHeader = 2,
  /** An object's values are elements, and its keys are the values of its member "". */
  KeysAreData = 3,
  /** Each member of an object is spread in that way. */
  MembersKeyedByData = 4,
}

/** What the grammar allows next. */
export enum Expect {
  Value = 0,
  ValueOrEnd = 1,
  Key = 2,
  KeyOrEnd = 3,
  Colon = 4,
  CommaOrBracket = 5,
  CommaOrBrace = 6,
}

export enum Fault {
  None = 0,
  Unexpected = 1,
  CutShort = 2,
  ControlInString = 3,
  BadEscape = 4,
  TooDeep = 5,
  NotUtf8 = 6,
}

/** What a cell is read or written as. */
export enum Form {
  Boolean = 0,
  Number = 1,
  Text = 2,
  LocalDate = 3,
  Instant = 4,
  /** JavaScript reads it, or has made its JSON text. */
  Other = 5,
  /** Only written. */
  Duration = 6,
}

export enum PlaceField {
  Key = 0,
  KeyBytes = 1,
  FirstMember = 2,
  NextMember = 3,
  Count = 4,
  Seen = 5,
  StrayLine = 6,
  Rows = 7,
  Spans = 8,
  CellCount = 9,
}
