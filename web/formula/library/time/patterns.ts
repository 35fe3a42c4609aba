// Reading and writing times by a pattern.

import { LazyPart } from "../../../engine/lazy-part.ts";
import {
  type DataType,
  INSTANT,
  LOCAL_DATE,
  LOCAL_DATE_TIME,
  LOCAL_TIME,
  STRING,
  ZONE_ID,
  ZONED_DATE_TIME,
} from "../../../engine/types/data-type.ts";
import { type LibraryFunction, type Overload, overload, yielding } from "../definition.ts";
import { entry } from "../entries.ts";

const DATE_PATTERNS = new LazyPart(
  "date patterns",
  /\b(parse(Instant|LocalDate|LocalTime)|formatDate)/,
  () => import("../../date-patterns/library.ts"),
);

function parsing(type: DataType, isQuiet: boolean): Overload[] {
  const signatures = [[STRING, STRING], ...(type === INSTANT ? [[STRING, STRING, ZONE_ID]] : [])];
  return yielding(
    ...signatures.map((params) =>
      overload(params, (args, site) => DATE_PATTERNS.loaded.parsedOf(type, isQuiet, args, site)),
    ),
  );
}

const FORMATTING: readonly Overload[] = yielding(
  ...[[INSTANT, ZONE_ID], [ZONED_DATE_TIME], [LOCAL_DATE_TIME], [LOCAL_DATE], [LOCAL_TIME]].map((params) =>
    overload([...params, STRING], (args, site) => DATE_PATTERNS.loaded.formattedOf(args, site)),
  ),
);

const PARSED: readonly DataType[] = [INSTANT, LOCAL_DATE, LOCAL_TIME];

export const PATTERN_FUNCTIONS: readonly LibraryFunction[] = [
  ...PARSED.map((type) =>
    entry(
      `parse${type.name}`,
      "With a pattern, reads text that fits it. Null gives null, and other text throws.",
      parsing(type, false),
    ),
  ),
  ...PARSED.map((type) =>
    entry(`parse${type.name}Quiet`, "With a pattern, gives null for text that does not fit it.", parsing(type, true)),
  ),
  ...["formatDate", "formatDateTime"].map((name) =>
    entry(name, "With a pattern, the time as that writes it.", FORMATTING),
  ),
];
