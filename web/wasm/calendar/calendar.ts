// Operations on vectors of dates, which are ints of days since the epoch, and of packed periods.

import { DateField, PeriodPart } from "../../../assembly/calendar/codes.ts";
import { Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import { RowError } from "../vector/vector-math.ts";
import { type Longs, longsLike } from "./time-counts.ts";

export { DateField, PeriodPart };

export function dateField(dates: Vector, field: DateField): Vector {
  const out = dates.sibling();
  dates.wasm.kernels.datesField(field, dates.address, dates.count, out.address);
  return out;
}

/** From longs. A day outside the calendar's range gives null. */
export function datesFromDays(days: Vector): Vector {
  const out = days.sibling(Storage.Int32);
  days.wasm.kernels.datesFromDays(days.address, days.count, out.address);
  return out;
}

export function datesFromFields(years: Vector, months: Vector, days: Vector): Vector {
  const out = years.sibling();
  const row = years.wasm.kernels.datesFromFields(years.address, months.address, days.address, years.count, out.address);
  if (row >= 0) throw new RowError(`There is no day ${days.at(row)} in month ${months.at(row)} of ${years.at(row)}.`);
  return out;
}

export function addPeriodsToDates(dates: Vector, periods: Vector): Vector {
  const out = dates.sibling();
  dates.wasm.kernels.datesAddPeriods(dates.address, periods.address, dates.count, out.address);
  return out;
}

export function addPeriodsToInstants(instants: Vector, periods: Vector): Vector {
  const out = instants.sibling();
  if (!instants.wasm.kernels.periodsAddToInstants(instants.address, periods.address, instants.count, out.address)) {
    throw new RowError("An Instant has no calendar, so it cannot move by months or years. Use toZonedDateTime first.");
  }
  return out;
}

/** Each period times an int, plus its base. */
export function scalePeriods(periods: Vector, factors: Vector | number, bases: Longs = 0n): Vector {
  const { wasm, count } = periods;
  const out = periods.sibling();
  const ints = typeof factors === "number" ? Vector.filled(wasm, Storage.Int32, count, factors) : factors;
  wasm.kernels.periodsCombine(longsLike(periods, bases).address, periods.address, ints.address, count, out.address);
  return out;
}

export function periodPart(periods: Vector, part: PeriodPart): Vector {
  const out = periods.sibling(Storage.Int32);
  periods.wasm.kernels.periodsPart(part, periods.address, periods.count, out.address);
  return out;
}
