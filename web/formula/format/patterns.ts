// The two kinds of pattern: which columns each suits, and how it writes their values.

import type { FormatKind } from "../../engine/columns/format-column.ts";
import {
  CHAR,
  type DataType,
  INSTANT,
  LOCAL_DATE,
  LOCAL_TIME,
  NUMERIC_TYPES,
  STRING,
  ZONED_DATE_TIME,
} from "../../engine/types/data-type.ts";
import { compileDatePattern, type TimeValue } from "./date-pattern.ts";
import { compileDecimalPattern } from "./decimal-pattern.ts";

/** Takes a value that is not null, and the text that it has without a pattern. */
export type ValueWriter = (value: unknown, plainText: string) => string;

export interface PatternKind {
  readonly kind: FormatKind;
  /** Text, under the name of the function that gives it. */
  readonly type: DataType;
  readonly suits: readonly DataType[];
  /** Throws if the pattern is malformed. */
  compile(pattern: string): ValueWriter;
}

export const PATTERN_KINDS: readonly PatternKind[] = [
  {
    kind: "number",
    type: { ...STRING, name: "Decimal" },
    suits: NUMERIC_TYPES.filter((type) => type !== CHAR),
    compile: (pattern: string): ValueWriter => {
      const write = compileDecimalPattern(pattern);
      return (_, plainText) => write(plainText);
    },
  },
  {
    kind: "date",
    type: { ...STRING, name: "Date" },
    suits: [INSTANT, ZONED_DATE_TIME, LOCAL_DATE, LOCAL_TIME],
    compile: (pattern: string): ValueWriter => {
      const write = compileDatePattern(pattern);
      return (value) => write(value as TimeValue);
    },
  },
];
