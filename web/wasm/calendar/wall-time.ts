// Between instants and wall times. A zone is an int that numbers it, and an offset an int of seconds east of UTC.

import { SPAN_BITS } from "../../../assembly/calendar/codes.ts";
import type { Address } from "../memory/address.ts";
import { Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";

/** What a wall clock shows. */
export interface Wall {
  readonly dates: Vector;
  /** Nanoseconds since midnight on the clock's face. */
  readonly times: Vector;
}

export interface Zoned {
  readonly instants: Vector;
  readonly zones: Vector;
}

/** The stretches of one offset that make up a range of time. All are in seconds, and the last ends with the range. */
export type OffsetSource = (zone: number, start: number, end: number) => readonly { end: number; offset: number }[];

export interface WallChoices {
  /** The offsets to keep where a wall time occurs twice. Without them it takes its first occurrence. */
  readonly preferred?: Vector;
  /** Whether a skipped wall time moves only to the end of the gap, rather than forward by the gap's length. */
  readonly stopsAtGap?: boolean;
}

const SPAN_SECONDS = 2 ** SPAN_BITS;

export function utcOffsets(rows: Vector): Vector {
  return Vector.filled(rows.wasm, Storage.Int32, rows.count, 0);
}

export function splitWall(instants: Vector, offsets: Vector = utcOffsets(instants)): Wall {
  const dates = instants.sibling(Storage.Int32);
  const times = instants.sibling();
  instants.wasm.kernels.wallSplit(instants.address, offsets.address, instants.count, dates.address, times.address);
  return { dates, times };
}

export function joinWall({ dates, times }: Wall, offsets: Vector = utcOffsets(dates)): Vector {
  const out = times.sibling();
  times.wasm.kernels.wallJoin(dates.address, times.address, offsets.address, times.count, out.address);
  return out;
}

export function packZoned({ instants, zones }: Zoned): Vector {
  const out = instants.sibling(Storage.Code);
  instants.wasm.kernels.zonedPack(instants.address, zones.address, instants.count, out.address);
  return out;
}

export function unpackZoned(codes: Vector): Zoned {
  const instants = codes.sibling(Storage.Int64);
  const zones = codes.sibling(Storage.Int32);
  codes.wasm.kernels.zonedUnpack(codes.address, codes.count, instants.address, zones.address);
  return { instants, zones };
}

/** Runs a kernel to the last row, giving it each span of offsets that it stops for. */
function withSpans(zones: Vector, source: OffsetSource, run: (firstRow: number, out: Address) => number): Vector {
  const { wasm } = zones;
  const out = zones.sibling();
  for (let row = run(0, out.address); row < zones.count; row = run(row, out.address)) {
    const zone = zones.at(row) as number;
    const span = wasm.kernels.zoneMissingSpan();
    const intervals = source(zone, span * SPAN_SECONDS, (span + 1) * SPAN_SECONDS);
    const cells = intervals.flatMap(({ end, offset }) => [BigInt(end), BigInt(offset)]);
    wasm.scratch.scoped(() => {
      const { address, count, width } = Vector.of(wasm, Storage.Int64, cells);
      wasm.kernels.zoneStoreSpan(zone, span, address, count * width);
    });
  }
  return out;
}

export function offsetsAtInstants({ instants, zones }: Zoned, source: OffsetSource): Vector {
  return withSpans(zones, source, (row, out) =>
    zones.wasm.kernels.zoneOffsetsAtInstants(instants.address, zones.address, row, zones.count, out),
  );
}

export function offsetsAtWalls(wall: Wall, zones: Vector, source: OffsetSource, choices: WallChoices): Vector {
  const { wasm, count } = zones;
  const { preferred = Vector.nulls(wasm, Storage.Int32, count), stopsAtGap = false } = choices;
  const addresses = [wall.dates.address, wall.times.address, zones.address, preferred.address] as const;
  return withSpans(zones, source, (row, out) =>
    wasm.kernels.zoneOffsetsAtWalls(...addresses, stopsAtGap, row, count, out),
  );
}
