// head, tail and the slices: a window of the parent's positions. The rows that stay in the window are one run of it,
// so only its two ends and the parent's own changes need a look. Cost: O(log size) for each changed row.

import type { Columns } from "../engine/columns/column.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { isAppendOnly, refuseBlink, type TableKind } from "../engine/graph/table-kind.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import { shareAbove, shareBelow } from "../wasm/math/exact.ts";
import { removeNotingGaps } from "../wasm/rows/positions.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { IdRange, type Rows } from "../wasm/rows/rows.ts";
import { blinkToAppendOnly } from "./blink.ts";
import { ringTable } from "./ring.ts";

/** The positions to keep, from `start` up to `end`, of a table of the given size. */
type Window = (size: number) => { readonly start: number; readonly end: number };

class Slice implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly sharesStorage = true;
  private readonly source: RowSet;

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    private readonly window: Window,
    readonly kind: TableKind,
  ) {
    this.source = parent.rows;
    this.rows = parent.rows.createSubset(context.memory, context.isTicking);
    this.columns = parent.columns;
  }

  apply([update]: readonly [TableUpdate]): TableUpdate {
    const { context, rows, source } = this;
    const { start, end } = this.window(source.size);
    if (context.isInitial) {
      rows.append(source.slice(start, end));
      return { ...update, added: rows };
    }
    const removed = this.removeLeaving(update.removed, start, end);
    const modified = context.createList().pushAll(update.modified, (batch) => rows.contains(batch));

    const keptStart = rows.size === 0 ? end : source.positionOf(rows, 0);
    const keptEnd = rows.size === 0 ? end : source.positionOf(rows, rows.size - 1) + 1;
    const added = context
      .createList()
      .pushAll(source.slice(start, keptStart))
      .pushAll(update.added.slice(this.countBefore(update.added, keptStart), this.countBefore(update.added, keptEnd)))
      .pushAll(source.slice(keptEnd, end));
    rows.insertFrom(source, added);
    return { added, removed, modified, modifiedColumns: update.modifiedColumns };
  }

  /** Removes the rows that left the parent or the window, and returns them in their previous order. */
  private removeLeaving(gone: Rows, start: number, end: number): Rows {
    const { context, rows } = this;
    const leaving = context.createList().pushAll(gone, (batch) => rows.contains(batch));
    // Both kinds of leaving row are placed by the number of rows before them that are still in the parent.
    const places = removeNotingGaps(rows, leaving, context.cycleMemory);

    const firstAfter = this.countBefore(rows, end);
    const before = new IdRange(context.wasm, 0, this.countBefore(rows, start));
    const after = new IdRange(context.wasm, firstAfter, rows.size - firstAfter);
    for (const range of [before, after]) {
      leaving.pushAll(rows.slice(range.first, range.first + range.size));
      places.pushAll(range);
    }
    rows.remove(leaving);
    return leaving.sortedBy(places);
  }

  /** How many of some rows, which are in the source and in its order, lie before a position. */
  private countBefore(rows: Rows, position: number): number {
    let low = 0;
    let high = rows.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.source.positionOf(rows, middle) < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function sliceOf(parent: TableNode, window: Window, kind: TableKind = "general"): TableNode {
  return new TableNode(parent.engine, { parents: [parent] }, (context) => new Slice(context, parent, window, kind));
}

/** A window from the start that never shrinks as the table grows. */
function prefixOf(parent: TableNode, length: (size: number) => number): TableNode {
  return sliceOf(
    parent,
    (size) => ({ start: 0, end: length(size) }),
    isAppendOnly(parent.kind) ? "appendOnly" : "general",
  );
}

export function head(parent: TableNode, count: number): TableNode {
  if (parent.kind === "blink") return blinkToAppendOnly(parent, count);
  return prefixOf(parent, (size) => Math.min(count, size));
}

export function tail(parent: TableNode, count: number): TableNode {
  if (parent.kind === "blink") return count === 0 ? head(parent, 0) : ringTable(parent, count, true);
  return sliceOf(parent, (size) => ({ start: Math.max(size - count, 0), end: size }));
}

/** A negative bound counts from the end, and after a negative start, so does an end of 0. */
export function slice(parent: TableNode, first: number, last: number): TableNode {
  refuseBlink(parent, "slice");
  if (last < first && !(first >= 0 && last < 0))
    throw new RangeError(`A slice cannot end at ${last}, before its start at ${first}.`);
  return sliceOf(parent, (size) => {
    const place = (bound: number): number => (bound < 0 ? Math.max(size + bound, 0) : Math.min(bound, size));
    const start = place(first);
    return { start, end: Math.max(start, first < 0 && last === 0 ? size : place(last)) };
  });
}

export function headPct(parent: TableNode, fraction: number): TableNode {
  refuseBlink(parent, "headPct");
  return prefixOf(parent, (size) => shareAbove(parent.engine.wasm, fraction, size));
}

export function tailPct(parent: TableNode, fraction: number): TableNode {
  refuseBlink(parent, "tailPct");
  return sliceOf(parent, (size) => ({ start: size - shareAbove(parent.engine.wasm, fraction, size), end: size }));
}

export function slicePct(parent: TableNode, first: number, last: number): TableNode {
  refuseBlink(parent, "slicePct");
  if (last < first) throw new RangeError(`A slice cannot end at ${last}, before its start at ${first}.`);
  const { wasm } = parent.engine;
  return sliceOf(parent, (size) => ({ start: shareBelow(wasm, first, size), end: shareBelow(wasm, last, size) }));
}
