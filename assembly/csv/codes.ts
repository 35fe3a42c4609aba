// The numbers that the CSV kernels and their wrapper agree on. This file is valid in both languages.

/** What a column's cells are read as. */
export enum CellType {
  Boolean = 0,
  Byte = 1,
  Short = 2,
  Int = 3,
  Long = 4,
  Float = 5,
  Double = 6,
  LocalDate = 7,
  LocalTime = 8,
  Instant = 9,
  Text = 10,
}

/** One of the rival ways to write a type, of which a column keeps to one. */
export enum Style {
  Only = 0,
  DecimalPoint = 1,
  DecimalComma = 2,
  DayFirst = 3,
  MonthFirst = 4,
  YearFirst = 5,
  /** true and false, or yes and no. */
  Words = 6,
  LettersYN = 7,
  LettersTF = 8,
  /** Text in which NA is null unless it is quoted, as R writes it. */
  BareNaIsNull = 9,
  /** A date or time that keeps to the patterns. */
  Patterned = 10,
  /** A spreadsheet's count of days. */
  Serial = 11,
}

/** Why a scan stopped. They are negative, so that a count can take their place. */
export enum ScanStop {
  /** The window holds no further whole record. */
  WindowEnd = -1,
  UnclosedQuote = -2,
  TextAfterQuote = -3,
  WrongCellCount = -4,
}

/** Bits that say what a conversion met. */
export enum Finding {
  /** A cell that speaks for the type. */
  Value = 1,
  /** A cell that fits the type but may well be text, such as (5) or N. */
  WeakValue = 2,
  /** A cell such as NA, which is null unless the column is text. */
  NullWord = 4,
  /** A cell that no rival style could read, such as 1.5 or 25/03/2024. */
  SureStyle = 8,
  /** A cell that a rival style reads as another value, such as 1.500 or 03/04/2024. */
  DoubtfulStyle = 16,
  /** The same, for a number whose doubtful mark is a comma. */
  DoubtfulComma = 32,
  /** A long that a double cannot hold. */
  HugeInteger = 64,
  True = 128,
  False = 256,
  /** A date and time with no offset. */
  WallTime = 512,
  /** A cell that is not of the type. The conversion stops there. */
  Misfit = 1024,
  /** Among text, a cell with no quotes that is NA, and one that is any other value. */
  BareNa = 2048,
  BareText = 4096,
  /** A year of two digits that lies in the future. */
  LateYear = 8192,
}

/** What a backslash does inside quotes. */
export enum Escapes {
  None = 0,
  /** It stands before a quote or another backslash. */
  Quotes = 1,
  /** It also writes the line ends, as \n and \r. */
  LineEnds = 2,
}

/** Bits that say which records a scan takes or passes over, rather than stop at. */
export enum Leniency {
  KeepsBlankRows = 1,
  PadsShortRows = 2,
  SkipsBadRows = 4,
  /** Skips a line that starts with # and does not fit the table. */
  SpotsComments = 8,
}

/** The lines that scans have passed over. */
export enum Skipped {
  Comment = 0,
  Bad = 1,
  /** Only those that have a row after them. */
  Blank = 2,
}

/** What the bytes above 127 have been so far. */
export enum Tally {
  /** Valid UTF-8 sequences. */
  Sequences = 0,
  /** Bytes in no such sequence. */
  Strays = 1,
  /** Strays that follow two other bytes above 127, as few letters do in the languages of Windows-1252. */
  CrowdedStrays = 2,
  FirstStrayLine = 3,
}

/** How a column is written, beyond what its storage says. */
export enum FieldKind {
  /** A number, or the text of a value that is no text, such as a time. */
  Value = 0,
  Boolean = 1,
  /** Text that a spreadsheet might run. */
  Text = 2,
}
