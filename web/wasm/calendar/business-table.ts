// A business calendar in the kernels' memory. assembly/calendar/business.ts draws its layout.

import { DayField, DayKind, Listing, Stretch } from "../../../assembly/calendar/codes.ts";
import { formulaKernels } from "../formula-kernels.ts";
import type { Kernels } from "../kernels.ts";
import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { withDrafts } from "../pool/drafts.ts";
import { Storage, viewCells } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";

export { DayField, DayKind, Listing, Stretch };

const NANOS_PER_DAY = 86_400_000_000_000n;
const NEVER = 2n ** 63n - 1n;

/** A stretch of business time, as instants. The end is a nanosecond after the close if that is included. */
export interface Opening {
  readonly start: bigint;
  readonly end: bigint;
  readonly close: bigint;
}

/** Throws, for a date that is not valid, or else for one whose answer lies beyond the valid dates. */
export type Refusal = (date: number, isValid: boolean) => never;

/** Instants with their dates in the calendar's zone. */
export interface Moments {
  readonly dates: Vector;
  readonly instants: Vector;
}

function pairOfInts(low: number, high: number): bigint {
  return BigInt(low >>> 0) + (BigInt(high) << 32n);
}

function layOut(first: number, days: readonly (readonly Opening[])[]): bigint[] {
  const cells = [pairOfInts(first, first + days.length)];
  const openings: bigint[] = [];
  // Starting where the instants do, the clock cannot overflow unless they would.
  let clock = BigInt(first) * NANOS_PER_DAY;
  let businessDays = 0;
  let openingCount = 0;
  for (const day of [...days, []]) {
    cells.push(clock, pairOfInts(businessDays, openingCount));
    businessDays += Number(day.length > 0);
    openingCount += day.length;
    for (const { start, end, close } of day) {
      openings.push(start, end, close);
      clock += end - start;
    }
  }
  return cells.concat(openings, [NEVER, NEVER, NEVER]);
}

export class BusinessTable {
  private readonly kernels: Kernels;
  private readonly address: Address;

  /** `days` has the openings of each valid date from `first` on, in order and none of them empty. */
  constructor(
    owner: MemoryOwner,
    first: number,
    days: readonly (readonly Opening[])[],
    private readonly refuse: Refusal,
  ) {
    const cells = layOut(first, days);
    this.kernels = formulaKernels(owner.wasm);
    this.address = this.kernels.heapAllocate(owner.address, cells.length * BigInt64Array.BYTES_PER_ELEMENT);
    viewCells(this.kernels.memory, Storage.Int64, this.address, cells.length).set(cells);
  }

  /** Selects the dates that are the last business day of their stretch. */
  lastDays(stretch: Stretch, dates: Vector): Vector {
    const mask = dates.sibling(Storage.Int8);
    this.checkAnswer(
      dates,
      this.kernels.businessLastDays(this.address, stretch, this.valid(dates), dates.count, mask.address),
    );
    return mask;
  }

  dayField(field: DayField, dates: Vector): Vector {
    const out = dates.sibling(Storage.Int64);
    this.kernels.businessDayField(this.address, field, this.valid(dates), dates.count, out.address);
    return out;
  }

  /** Readings of a clock that runs only in business time. Only their differences mean anything. */
  clock({ dates, instants }: Moments): Vector {
    const out = instants.sibling();
    this.kernels.businessClock(this.address, this.valid(dates), instants.address, dates.count, out.address);
    return out;
  }

  /** The steps are longs. */
  shift(kind: DayKind, dates: Vector, steps: Vector): Vector {
    const out = dates.sibling();
    this.checkAnswer(
      dates,
      this.kernels.businessShift(this.address, kind, this.valid(dates), steps.address, dates.count, out.address),
    );
    return out;
  }

  list(
    kind: DayKind,
    listing: Listing,
    starts: Vector,
    ends: Vector,
    countsStarts: Vector,
    countsEnds: Vector,
  ): Vector {
    const out = starts.sibling(listing === Listing.Count ? Storage.Int32 : Storage.Code);
    const inputs = [this.valid(starts), this.valid(ends), countsStarts.address, countsEnds.address] as const;
    withDrafts(out.wasm, () =>
      this.kernels.businessList(this.address, kind, listing, ...inputs, out.count, out.address),
    );
    return out;
  }

  years(start: Moments, end: Moments): Vector {
    const out = start.dates.sibling(Storage.Float64);
    const inputs = [
      start.dates.address,
      this.clock(start).address,
      end.dates.address,
      this.clock(end).address,
    ] as const;
    this.checkAnswer(start.dates, this.kernels.businessYears(this.address, ...inputs, out.count, out.address));
    return out;
  }

  /** Refuses the first date that is not valid. */
  check(dates: Vector): void {
    const row = this.kernels.businessFirstInvalid(this.address, dates.address, dates.count);
    if (row >= 0) this.refuse(dates.at(row) as number, false);
  }

  private valid(dates: Vector): Address {
    this.check(dates);
    return dates.address;
  }

  private checkAnswer(dates: Vector, failedRow: number): void {
    if (failedRow >= 0) this.refuse(dates.at(failedRow) as number, true);
  }
}
