import type { LibraryFunction } from "../definition.ts";
import { ARITHMETIC_FUNCTIONS } from "./arithmetic.ts";
import { CLOCK_FUNCTIONS } from "./clock.ts";
import { CONVERSION_FUNCTIONS } from "./conversions.ts";
import { EPOCH_FUNCTIONS } from "./epoch.ts";
import { FIELD_FUNCTIONS } from "./fields.ts";
import { PATTERN_FUNCTIONS } from "./patterns.ts";
import { TEXT_FUNCTIONS } from "./text.ts";

export const TIME_FUNCTIONS: readonly LibraryFunction[] = [
  ...CLOCK_FUNCTIONS,
  ...FIELD_FUNCTIONS,
  ...ARITHMETIC_FUNCTIONS,
  ...CONVERSION_FUNCTIONS,
  ...EPOCH_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...PATTERN_FUNCTIONS,
];
