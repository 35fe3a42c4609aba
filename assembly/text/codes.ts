// The numbers of the text kernels that both sides of the WASM boundary agree on. This file is valid in both languages.

export enum CaseMap {
  Lower = 1,
  Upper = 2,
  Folded = 3,
}

/** The topic of questions about accents. Those about case have their CaseMap. */
export const ACCENTS_TOPIC = 4;

/** In a date pattern to write, a field has its width above its letter. */
export const FIELD_WIDTH_SHIFT = 16;

/** The host is asked for the first units of a character's other case, one at a time, and then has this answer. */
export const END_OF_MAPPING = -1;
export const LONGEST_MAPPING = 3;
/** Its lower case depends on whether it ends a word. */
export const CAPITAL_SIGMA = 0x3a3;

/** The steps of a regular expression's program. Each instruction is four ints: a step, two operands, and a choice's number. */
export enum RegexStep {
  /** Takes one character of the set `first`. */
  Take = 0,
  /** Takes as many of them as it can, and gives them back one by one. */
  Run = 1,
  /** Goes on `first` instructions from here, and if that fails `second`. */
  Choose = 2,
  Jump = 3,
  /** Notes the place in the slot `first`, or with `second` empties that slot. */
  Save = 4,
  Test = 5,
  Accept = 6,
  Fail = 7,
}

export enum RegexTest {
  TextStart = 0,
  TextEnd = 1,
  LineStart = 2,
  LineEnd = 3,
  WordEdge = 4,
  NoWordEdge = 5,
}

export const ASCII_COUNT = 128;
export const INSTRUCTION_INTS = 4;

/** The sets that every program starts with: what a match can begin with, and the characters of words. */
export const OPENING_SET = 0;
export const WORD_SET = 1;
/** A question about a set has its number. One about a state of the automaton has this plus the state. */
export const MOST_SETS = 256;

/** A state is twice its row in the table, plus 1 if it accepts. These are no rows, and 0 is a move not yet known. */
export const DEAD_STATE = 2;
export const LOST_STATE = 3;
export const MOST_STATE_ROWS = 512;

export enum NumberFlag {
  LeftAligned = 1,
  ZeroPadded = 2,
  Grouped = 4,
  Plus = 8,
}
