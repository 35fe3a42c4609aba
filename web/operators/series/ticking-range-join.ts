// A range join of tables that tick. Each left row stores its vectors. The left's ranges are filed by key, length and
// start, so that a changed right row finds those that it may lie in. Cost: O(log size) for each changed row, times the
// number of classes of length, plus the vectors of the ranges that are near it.

import type { Column, Columns } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { INT, LONG } from "../../engine/types/data-type.ts";
import { fileIntervals, startsMeeting } from "../../wasm/keys/intervals.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { unionOfRanges } from "../../wasm/rows/id-runs.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { isAbove, isBelow } from "../../wasm/rows/position-math.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { both, isPresent, keepOnly } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { neighboursInGroup } from "../../wasm/window/segments.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import type { GroupedRows } from "../grouping/grouped-update.ts";
import { vectorColumn } from "../grouping/vectors.ts";
import type { RangeSearch } from "../join/range-search.ts";
import { formulaOf } from "../parts/computed.ts";
import { isNumber } from "../parts/value-masks.ts";

interface Output {
  readonly source: Column;
  readonly vectors: Column;
  readonly store: StoredColumn;
}

export class TickingRangeJoin implements Operator {
  readonly rows: RowSet;
  readonly columns: Map<string, Column>;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly outputs: Output[] = [];
  private readonly ranges: GroupedOrder;
  private readonly leftInputs: readonly Column[];
  private readonly classOf: Column;
  /** Every class of length that a range has had. */
  private readonly classes: IdSet;

  constructor(
    private readonly context: OperatorContext,
    left: TableNode,
    private readonly right: TableNode,
    private readonly search: RangeSearch,
    outputs: Columns,
  ) {
    const { start, end } = search.range;
    this.rows = left.rows;
    this.kind = right.isTicking || left.kind === "blink" ? "general" : left.kind;
    this.columns = new Map(left.columns);
    for (const [name, source] of outputs) {
      const vectors = vectorColumn(source, { runs: search.order, locate: (ids) => search.locate(ids) });
      const store = context.createColumn(vectors.type);
      this.outputs.push({ source, vectors, store });
      this.columns.set(name, store);
    }
    const bounds = [start.parts[0], end.parts[0]] as [Column, Column];
    const filing = ([INT, LONG] as const).map(
      (type, part) => formulaOf(type, bounds, (ends) => fileIntervals(...ends)[part] as Vector).expression,
    );
    this.leftInputs = [...search.leftKeys, ...start.parts, ...end.parts];
    this.ranges = new GroupedOrder(context, left.rows, { keys: filing, inputs: bounds });
    this.classes = new IdSet(context.stateMemory);
    this.classOf = filing[0] as Column;
  }

  apply([left, right]: readonly [TableUpdate, TableUpdate]): TableUpdate {
    const { context, search, outputs } = this;
    if (this.right.isTicking) {
      const ranges = search.leftGrouping.follow(left);
      this.ranges.follow(ranges);
      for (const { rows } of ranges.incoming(this.ranges.inputs)) {
        rows.forEachBatch((ids) => this.classes.add(Batch.from(this.classOf.read(ids, false))));
      }
    }
    const stale = new IdSet(context.cycleMemory);
    this.followRight(right).forEachBatch((positions) => stale.add(this.ranges.idsAt(positions)));
    if (modifiesAny(left, this.leftInputs)) stale.append(left.modified);
    stale.remove(left.added);

    const modified = new IdSet(context.cycleMemory);
    const modifiedColumns = new Set(left.modified.size > 0 ? left.modifiedColumns : []);
    modified.append(left.modified);
    for (const { vectors, store } of outputs) {
      left.removed.forEachBatch((ids) => store.remove(ids));
      left.added.forEachBatch((ids) => store.insert(ids, vectors.read(ids, false)));
      stale.forEachBatch((ids) => modified.add(ids.filter(store.refresh(ids, vectors.read(ids, false)))));
      if (stale.size > 0) modifiedColumns.add(store);
    }
    search.groups.endCycle();
    return { ...left, modified: this.rows.sort(context.createList().pushAll(modified)), modifiedColumns };
  }

  /** Returns the positions of the ranges that the changes may concern. */
  private followRight(right: TableUpdate): IdList {
    const { context, search } = this;
    const update = search.rightGrouping.follow(right);
    search.order.follow(update);
    for (const { rows } of update.incoming(search.order.inputs)) rows.forEachBatch((ids) => this.checkPlaces(ids));
    const [starts, ends] = [context.createList(), context.createList()];
    if (context.isInitial) return starts;
    const inputs = [...search.order.inputs, ...this.outputs.map(({ source }) => source)];
    for (const rows of update.outgoing(inputs)) this.pushRangesNear(rows, true, starts, ends);
    for (const rows of update.incoming(inputs)) this.pushRangesNear(rows, false, starts, ends);
    return unionOfRanges(starts, ends);
  }

  /** The order goes by value, so values ascend in the table exactly if neighbours here are in the table's order. */
  private checkPlaces(all: Batch): void {
    const { tree } = this.search.order;
    const ids = all.filter(tree.contains(all));
    for (const [step, isMisplaced] of [
      [-1, isAbove],
      [1, isBelow],
    ] as const) {
      const neighbours = neighboursInGroup(tree, ids, step);
      const [own, other] = [ids.filter(isPresent(neighbours)), neighbours.filter(isPresent(neighbours))];
      this.search.refuseMisplaced(
        own.filter(isMisplaced(this.right.rows.positions(other), this.right.rows.positions(own))),
      );
    }
  }

  private pushRangesNear(rows: GroupedRows, previous: boolean, starts: IdList, ends: IdList): void {
    const { order, range } = this.search;
    const lengthClasses: number[] = [];
    this.classes.forEachBatch((batch) => lengthClasses.push(...(batch.cells() as Iterable<number>)));
    rows.forEachBatch((ids, all) => {
      const read = (range.valueParts[0] as Column).read(ids, previous);
      const counts = both(isPresent(read), isNumber(read));
      const [groups, values] = [all.filter(counts), read.filter(counts)];
      // A range that reaches past an end can take this row from as far away as the next value.
      const neighbours = (isNext: boolean): Vector => {
        const { starts: first, ends: last } = order.bounds(groups);
        const place = order.tree.countBelow([groups, values], isNext);
        const exists = isNext ? isBelow(place, last) : isAbove(place, first);
        return order.tree.keysAt(1, keepOnly(exists, isNext ? place : place.shifted(-1)));
      };
      const [lows, highs] = [
        range.end.reaches ? neighbours(false) : values,
        range.start.reaches ? neighbours(true) : values,
      ];
      for (const lengthClass of lengthClasses) {
        ids.wasm.scratch.scoped(() => {
          const classes = Vector.filled(ids.wasm, Storage.Int32, groups.count, lengthClass);
          const [firsts, lasts] = startsMeeting(lows, highs, lengthClass);
          starts.push(this.ranges.tree.countBelow([groups, classes, firsts], false));
          ends.push(this.ranges.tree.countBelow([groups, classes, lasts], true));
        });
      }
    });
  }
}
