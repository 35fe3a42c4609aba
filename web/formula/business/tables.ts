// Lays a schedule out for the kernels, once for each runtime that asks it something.

import { zoneNumbersOf } from "../../engine/types/zone-numbers.ts";
import { hoursOn, type Schedule } from "../../time/business/schedule.ts";
import { DAY } from "../../time/duration.ts";
import { dateFromEpochDays } from "../../time/local.ts";
import { BusinessTable, type Opening, type Refusal } from "../../wasm/calendar/business-table.ts";
import { splitWall } from "../../wasm/calendar/wall-time.ts";
import { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { BATCH_SIZE, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { RowError } from "../../wasm/vector/vector-math.ts";
import type { Wasm } from "../../wasm/wasm.ts";
import { zonedOf } from "../time/zones.ts";

interface RuntimeTables {
  readonly bySchedule: WeakMap<Schedule, BusinessTable>;
  /** A formula may outlive its calendar's place in the registry, so only the collector knows when a table can go. */
  readonly cleaner: FinalizationRegistry<MemoryOwner>;
}

const tablesByRuntime = new WeakMap<Wasm, RuntimeTables>();

/** Each wall time is given as the instant at which UTC shows it. A skipped one stops at the gap's end, which keeps their order. */
function instantsOf(walls: readonly bigint[], zone: string, wasm: Wasm): BigInt64Array {
  const instants = new BigInt64Array(walls.length);
  for (let start = 0; start < walls.length; start += BATCH_SIZE) {
    wasm.scratch.scoped(() => {
      const batch = Vector.of(wasm, Storage.Int64, walls.slice(start, start + BATCH_SIZE));
      const zones = Vector.filled(wasm, Storage.Int32, batch.count, zoneNumbersOf(wasm.pool).numberOf(zone));
      const converted = zonedOf(splitWall(batch), zones, { stopsAtGap: true }).instants;
      instants.set(converted.cells() as ArrayLike<bigint>, start);
    });
  }
  return instants;
}

function openingsOf(schedule: Schedule, wasm: Wasm): Opening[][] {
  const { first, last, zone } = schedule;
  const days = Array.from({ length: last - first + 1 }, (_, index) => hoursOn(schedule, first + index));
  const walls: bigint[] = [];
  for (const [index, hours] of days.entries()) {
    const midnight = BigInt(first + index) * DAY;
    for (const { start, end } of hours) walls.push(midnight + start, midnight + end);
  }
  const instants = instantsOf(walls, zone, wasm).values();
  return days.map((hours) =>
    hours
      .map(({ includesClose }) => {
        const [start, end] = [instants.next().value as bigint, instants.next().value as bigint];
        return { start, end, close: includesClose ? end - 1n : end };
      })
      .filter(({ start, end }) => start < end),
  );
}

function refusalOf({ name, first, last }: Schedule): Refusal {
  return (date, isValid) => {
    const problem = isValid ? `The answer for ${dateFromEpochDays(date)} needs a date that` : dateFromEpochDays(date);
    throw new RowError(
      `${problem} is outside the calendar ${name}, which runs from ${dateFromEpochDays(first)} to ${dateFromEpochDays(last)}.`,
    );
  };
}

export function tableOf(schedule: Schedule, wasm: Wasm): BusinessTable {
  const tables = tablesByRuntime.get(wasm) ?? {
    bySchedule: new WeakMap(),
    cleaner: new FinalizationRegistry((owner: MemoryOwner) => owner.dispose()),
  };
  tablesByRuntime.set(wasm, tables);
  const known = tables.bySchedule.get(schedule);
  if (known !== undefined) return known;
  const openings = openingsOf(schedule, wasm);
  const owner = new MemoryOwner(wasm);
  try {
    const table = new BusinessTable(owner, schedule.first, openings, refusalOf(schedule));
    tables.bySchedule.set(schedule, table);
    tables.cleaner.register(table, owner);
    return table;
  } catch (error) {
    owner.dispose();
    throw error;
  }
}
