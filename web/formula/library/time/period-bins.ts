// The overloads of `lowerBin` and `upperBin` whose width is a Period.

import { INSTANT, LOCAL_DATE, PERIOD, ZONE_ID, ZONED_DATE_TIME } from "../../../engine/types/data-type.ts";
import { dateBinOrdinals, dateBinStarts, widthProblem } from "../../../wasm/calendar/date-bins.ts";
import { addCounts } from "../../../wasm/calendar/time-counts.ts";
import { packZoned, unpackZoned } from "../../../wasm/calendar/wall-time.ts";
import { blend, differences } from "../../../wasm/vector/mask.ts";
import type { Vector } from "../../../wasm/vector/vector.ts";
import { binOrdinals, binStarts } from "../../time/calendar-bins.ts";
import { type Overload, overload, yielding } from "../definition.ts";
import { onVectors, throwing } from "./overloads.ts";

export function periodBins(isUpper: boolean): Overload[] {
  const edges = (values: Vector, ordinals: Vector, startsOf: (ordinals: Vector) => Vector): Vector => {
    const starts = startsOf(ordinals);
    return isUpper ? blend(differences(starts, values), startsOf(addCounts(ordinals, 1n)), starts) : starts;
  };
  const instantEdges = (instants: Vector, periods: Vector, zones: Vector): Vector =>
    edges(instants, binOrdinals(instants, periods, zones), (ordinals) => binStarts(ordinals, periods, zones));
  const inZone = onVectors([INSTANT, PERIOD, ZONE_ID], INSTANT, instantEdges);
  const overloads = [
    overload([INSTANT, PERIOD], (args, site) => inZone.plan([...args, site.constant(ZONE_ID, "UTC")], site)),
    inZone,
    onVectors([ZONED_DATE_TIME, PERIOD], ZONED_DATE_TIME, (values, periods) => {
      const { instants, zones } = unpackZoned(values);
      return packZoned({ instants: instantEdges(instants, periods, zones), zones });
    }),
    onVectors([LOCAL_DATE, PERIOD], LOCAL_DATE, (dates, periods) =>
      edges(dates, dateBinOrdinals(dates, periods), (ordinals) => dateBinStarts(ordinals, periods)),
    ),
  ];
  return yielding(...overloads.map((base) => throwing(base, (period) => widthProblem(period) === undefined)));
}
