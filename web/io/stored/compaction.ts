// Which segments to drop, and which to write again as one. Over time, each rule costs a save a constant times its own
// rows, or a constant.

import type { Engine } from "../../engine/engine.ts";
import { cutoffOf, NO_TIME } from "../../operators/parts/kept-rows.ts";
import { GroupExtremes } from "../../wasm/aggregate/group-state.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { type Edit, rowsIn, withRows } from "./edit.ts";
import type { Shape } from "./shape.ts";

const SMALL_BYTES: number = 2 ** 18;
const MOST_SMALL: number = 32;
/** A keyed table below both is written again only with its small segments. */
const WORTH_REWRITING = { rows: 4_096, bytes: 2 ** 20 } as const;

/** What decides when some rows are no longer needed. */
export interface Span {
  readonly rows: number;
  /** Their latest time, if the table has an age limit. */
  readonly latest: bigint;
}

export interface Summary extends Span {
  readonly number: number;
  readonly bytes: number;
}

export function spanOf({ wasm }: Engine, { types, limits }: Shape, edits: readonly Edit[]): Span {
  const rows = rowsIn(edits);
  const times = new Map([...types].filter(([name]) => name === limits.age?.column));
  if (times.size === 0) return { rows, latest: NO_TIME };
  return withTemporaryMemory(wasm, (owner) =>
    wasm.scratch.scoped(() => {
      const all = new Groups(owner, []);
      all.findOrInsert([], 1);
      const latest = new GroupExtremes(owner, all, Storage.Int64, true);
      const onlyGroup = (count: number): Batch => Batch.from(Vector.filled(wasm, Storage.Id, count, 0));
      for (const edit of edits) {
        withRows(wasm, edit, times, ({ rows: ids, columns }) => {
          for (const column of columns.values())
            ids.forEachBatch((batch) => latest.offer(onlyGroup(batch.count), column.read(batch, false)));
        });
      }
      return { rows, latest: latest.read(onlyGroup(1)).at(0) as bigint };
    }),
  );
}

/** How many spans from the first have no row left within the limits, if `laterRows` follow them. */
export function countExpired({ clock }: Engine, { limits }: Shape, spans: readonly Span[], laterRows: number): number {
  const { maxRows = Infinity, age } = limits;
  if (maxRows === Infinity && age === undefined) return 0;
  let following = spans.reduce((total, { rows }) => total + rows, laterRows);
  const firstNeeded = spans.findIndex(({ rows, latest }) => {
    following -= rows;
    return following < maxRows && rows > 0 && (age === undefined || latest > cutoffOf(clock.now(), age.nanos));
  });
  return firstNeeded < 0 ? spans.length : firstNeeded;
}

function hasDoubled(segments: readonly Summary[], measure: keyof typeof WORTH_REWRITING): boolean {
  const total = segments.reduce((sum, segment) => sum + segment[measure], 0);
  return total > WORTH_REWRITING[measure] && segments.every((segment) => segment[measure] * 2 <= total);
}

/** Whether most of a record is past its age, but cannot be dropped, since a segment before it has a later time. */
export function isHeldUp({ clock }: Engine, { limits: { age } }: Shape, segments: readonly Summary[]): boolean {
  if (age === undefined) return false;
  const cutoff = cutoffOf(clock.now(), age.nanos);
  const firstNeeded = segments.findIndex(({ latest }) => latest > cutoff);
  if (firstNeeded < 0) return false;
  const bytesIn = (some: readonly Summary[]): number => some.reduce((sum, { bytes }) => sum + bytes, 0);
  const held = bytesIn(segments.slice(firstNeeded).filter(({ latest }) => latest <= cutoff));
  return held > WORTH_REWRITING.bytes && held * 2 > bytesIn(segments);
}

/** How many of the segments stay as they are, if the others are to become one. */
export function planCompaction({ keys }: Shape, segments: readonly Summary[]): number | undefined {
  if (keys.length > 0 && (hasDoubled(segments, "rows") || hasDoubled(segments, "bytes"))) return 0;
  const staying = segments.findLastIndex(({ bytes }) => bytes >= SMALL_BYTES) + 1;
  return segments.length - staying >= MOST_SMALL ? staying : undefined;
}
