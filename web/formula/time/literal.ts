import { DURATION, INSTANT, LOCAL_DATE, LOCAL_TIME, PERIOD, ZONE_ID } from "../../engine/types/data-type.ts";
import { parseTimeLiteral } from "../../time/literal.ts";
import { constantOf, type Expression } from "../expression.ts";
import type { Site } from "../site.ts";

/** The time that single-quoted text spells, if any. */
export function timeLiteralOf(text: string, site: Site): Expression | undefined {
  const time = parseTimeLiteral(text, site.zoneAliases);
  switch (time?.type) {
    case "Instant":
      return constantOf(INSTANT, time.nanos);
    case "Period":
      return site.constant(PERIOD, text);
    case "Duration":
      return constantOf(DURATION, time.nanos);
    case "LocalDate":
      return constantOf(LOCAL_DATE, time.days);
    case "LocalTime":
      return constantOf(LOCAL_TIME, time.nanos);
    case "ZoneId":
      return site.constant(ZONE_ID, time.id);
    default:
      return undefined;
  }
}
