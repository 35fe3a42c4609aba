import { PERIOD_DAY_BITS, PERIOD_MONTH_BITS, PERIOD_YEAR_BITS } from "../../../assembly/calendar/codes.ts";

const MONTH_SHIFT = PERIOD_DAY_BITS;
const YEAR_SHIFT = PERIOD_DAY_BITS + PERIOD_MONTH_BITS;

function packPart(count: number, unit: string, bits: number, shift: number): bigint {
  const most = 2 ** (bits - 1) - 1;
  if (Math.abs(count) > most) throw new RangeError(`A period holds ${most} ${unit} at most, but this has ${count}.`);
  return BigInt.asUintN(bits, BigInt(count)) << BigInt(shift);
}

function unpackPart(cell: bigint, bits: number, shift: number): number {
  return Number(BigInt.asIntN(bits, cell >> BigInt(shift)));
}

export function packPeriod(years: number, months: number, days: number): bigint {
  return BigInt.asIntN(
    64,
    packPart(years, "years", PERIOD_YEAR_BITS, YEAR_SHIFT) |
      packPart(months, "months", PERIOD_MONTH_BITS, MONTH_SHIFT) |
      packPart(days, "days", PERIOD_DAY_BITS, 0),
  );
}

export function unpackPeriod(cell: bigint): { years: number; months: number; days: number } {
  return {
    years: unpackPart(cell, PERIOD_YEAR_BITS, YEAR_SHIFT),
    months: unpackPart(cell, PERIOD_MONTH_BITS, MONTH_SHIFT),
    days: unpackPart(cell, PERIOD_DAY_BITS, 0),
  };
}
