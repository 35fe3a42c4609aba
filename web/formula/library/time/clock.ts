// What depends on where and when a formula runs.

import { type DataType, INSTANT, LOCAL_DATE, STRING, ZONE_ID } from "../../../engine/types/data-type.ts";
import { Temporal } from "../../../time/temporal.ts";
import { parseTimeZone } from "../../../time/zone.ts";
import { longsLike } from "../../../wasm/calendar/time-counts.ts";
import { wallTexts } from "../../../wasm/calendar/time-texts.ts";
import type { Vector } from "../../../wasm/vector/vector.ts";
import { perDistinct } from "../../evaluation/per-distinct.ts";
import { derived, type Expression, impure } from "../../expression.ts";
import type { Site } from "../../site.ts";
import { wallOf } from "../../time/zones.ts";
import { type LibraryFunction, type Overload, overload } from "../definition.ts";
import { entry } from "../entries.ts";

export function nowOf(site: Site): Expression {
  const { clock } = site.context.engine;
  return impure(derived(INSTANT, [], (_, ids) => longsLike(ids, clock.now())));
}

function systemZoneOf(site: Site): Expression {
  return site.constant(ZONE_ID, Temporal.Now.timeZoneId());
}

function todays(result: DataType, finish: (dates: Vector) => Vector): Overload[] {
  const plan = (zone: Expression, site: Site): Expression =>
    derived(result, [nowOf(site), zone], ([instants, zones]) => finish(wallOf({ instants, zones }).dates));
  return [
    overload([], (_, site) => plan(systemZoneOf(site), site)),
    overload([ZONE_ID], ([zone], site) => plan(zone, site)),
  ];
}

export const CLOCK_FUNCTIONS: readonly LibraryFunction[] = [
  entry(
    "now",
    "The Instant on the runtime's clock.",
    overload([], (_, site) => nowOf(site)),
  ),
  entry(
    "today",
    "Today's date as a String, in the zone or in the system's.",
    todays(STRING, (dates) => wallTexts({ dates })),
  ),
  entry(
    "todayLocalDate",
    "As `today`, but a LocalDate.",
    todays(LOCAL_DATE, (dates) => dates),
  ),
  entry(
    "timeZone",
    "The zone of that name, or the system's.",
    overload([], (_, site) => systemZoneOf(site)),
    overload([STRING], (names, site) => {
      const aliases = site.zoneAliases;
      return perDistinct(ZONE_ID, names, (name: string) => parseTimeZone(name, aliases), site);
    }),
  ),
];
