import { DURATION, INSTANT, LOCAL_DATE, LOCAL_TIME } from "../engine/data-type.ts";
import { parseTimeLiteral } from "../time/literal.ts";
import { constantOf, type Expression } from "./expression.ts";
import type { Site } from "./site.ts";

/** The time that single-quoted text spells, if any. */
export function timeLiteralOf(text: string, _site: Site): Expression | undefined {
  const time = parseTimeLiteral(text);
  if (time?.type === "Instant") return constantOf(INSTANT, time.nanos);
  if (time?.type === "Duration") return constantOf(DURATION, time.nanos);
  if (time?.type === "LocalTime") return constantOf(LOCAL_TIME, time.nanos);
  if (time?.type === "LocalDate") return constantOf(LOCAL_DATE, time.days);
  return undefined;
}
