// The globals of scripts that have to do with time.

import type { Engine } from "../../engine/engine.ts";
import { callFromScript } from "../../formula/calls/script-call.ts";
import { mergeByName } from "../../formula/library/definition.ts";
import { TIME_FUNCTIONS } from "../../formula/library/time/functions.ts";
import { type CalendarFunctions, createCalendarFunctions } from "./calendar-functions.ts";
import { createZoneAliasFunctions, type ZoneAliasFunctions } from "./zone-aliases.ts";

/** Those that are not functions of formulas, whose types are generated. */
export interface TimeGlobals extends CalendarFunctions, ZoneAliasFunctions {}

/**
 * Each function of formulas takes what it takes there, and also the text of any time or zone.
 * @example hourOfDay(minus(now(), "PT1H"), "ET", true);
 */
export function createTimeFunctions(engine: Engine): TimeGlobals {
  const entries = Array.from(mergeByName(TIME_FUNCTIONS), ([name, entry]) => [
    name,
    (...values: unknown[]): unknown => callFromScript(engine, entry, values),
  ]);
  return { ...Object.fromEntries(entries), ...createCalendarFunctions(engine), ...createZoneAliasFunctions(engine) };
}
