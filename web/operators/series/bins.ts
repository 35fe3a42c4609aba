// The bins of `resample`, each with a number that is one more than that of the one before.

import {
  type DataType,
  encodeValue,
  INSTANT,
  LOCAL_DATE,
  LONG,
  PERIOD,
  ZONE_ID,
} from "../../engine/types/data-type.ts";
import { binOrdinals, binStarts } from "../../formula/time/calendar-bins.ts";
import { type DurationLike, toDurationNanos } from "../../time/duration.ts";
import { isPeriod, matchPeriod } from "../../time/period.ts";
import { Temporal } from "../../time/temporal.ts";
import { dateBinOrdinals, dateBinStarts, widthProblem } from "../../wasm/calendar/date-bins.ts";
import { Scaling, scaleCounts } from "../../wasm/calendar/time-counts.ts";
import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import type { Vector } from "../../wasm/vector/vector.ts";

export interface Bins {
  numbersOf(times: Vector): Vector;
  startsOf(numbers: Vector): Vector;
}

/** They count from the epoch, as those of `lowerBin` do. */
function fixedBins(nanos: bigint): Bins {
  if (nanos <= 0n) throw new RangeError(`The period of resample must be above 0, but is ${nanos} ns.`);
  return {
    numbersOf: (times) => scaleCounts(Scaling.Floor, times, nanos),
    startsOf: (numbers) => scaleCounts(Scaling.Multiply, numbers, nanos),
  };
}

export function binsOf(timeName: string, type: DataType, period: DurationLike, zone: string, pool: ValuePool): Bins {
  const isCalendar =
    typeof period === "string" ? matchPeriod(period) !== null : period instanceof Temporal.Duration && isPeriod(period);
  const types = isCalendar ? [INSTANT, LOCAL_DATE] : [INSTANT, LONG];
  if (!types.includes(type)) {
    const needed = types.map(({ name }) => name).join(" or ");
    throw new TypeError(
      `For a period of ${period}, the time column "${timeName}" must be ${needed}, but is ${type.name}.`,
    );
  }
  const zoneCell = encodeValue(ZONE_ID, zone, pool) as number;
  if (!isCalendar) return fixedBins(toDurationNanos(period));
  const width = encodeValue(PERIOD, period, pool) as bigint;
  const problem = widthProblem(width);
  if (problem !== undefined) throw new RangeError(problem);
  return type === LOCAL_DATE
    ? { numbersOf: (dates) => dateBinOrdinals(dates, width), startsOf: (numbers) => dateBinStarts(numbers, width) }
    : {
        numbersOf: (times) => binOrdinals(times, width, zoneCell),
        startsOf: (numbers) => binStarts(numbers, width, zoneCell),
      };
}
