// The numbers that the CSV kernels and their wrapper agree on. This file is valid in both languages.

/** What a column's cells are read as. */
export enum CellType {
  Boolean = 0,
  Int = 1,
  Long = 2,
  Double = 3,
  LocalDate = 4,
  Instant = 5,
  Text = 6,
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
  Value = 1,
  /** A word such as NA, which is null unless the column is text. */
  NullWord = 2,
  /** A number such as 1.5, whose mark cannot be one that groups thousands. */
  SureDecimalMark = 4,
  /** A number such as 1.500, whose mark might group thousands. */
  DoubtfulDecimalMark = 8,
  /** A cell that is not of the type. The conversion stops there. */
  Misfit = 16,
}

/** How a column is written, beyond what its storage says. */
export enum FieldKind {
  /** A number, or the text of a value that is no text, such as a time. */
  Value = 0,
  Boolean = 1,
  /** Text that a spreadsheet might run. */
  Text = 2,
}
