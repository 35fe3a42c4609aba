import type { Engine } from "../engine/engine.ts";
import { parseDuration } from "../time/duration.ts";
import { parseInstant } from "../time/instant.ts";
import { parseLocalDate, parseLocalTime } from "../time/local.ts";
import { Temporal } from "../time/temporal.ts";

export function createTimeFunctions(engine: Engine): Record<string, unknown> {
  return {
    now: (): Temporal.Instant => new Temporal.Instant(engine.clock.now()),
    parseDuration,
    parseInstant,
    parseLocalDate,
    parseLocalTime,
  };
}
