// A join whose right is static, and whose left rows only arrive at the end. Each left row looks its partners up in a hash
// table, so the pairs come out in order, and neither side needs a tree.

import { checkRowCount, checkRowsFit } from "../../engine/errors/limits.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { GroupIds } from "../../wasm/aggregate/group-state.ts";
import type { Groups } from "../../wasm/aggregate/groups.ts";
import { totalOf } from "../../wasm/pool/arrays.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { pushRepeated } from "../../wasm/rows/id-runs.ts";
import { greatest } from "../../wasm/rows/position-math.ts";
import { IdRange, type Rows } from "../../wasm/rows/rows.ts";
import { isPresent, unselected } from "../../wasm/vector/mask.ts";
import { BATCH_SIZE, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { GroupedRows } from "../grouping/grouped-update.ts";
import type { StaticRuns } from "../grouping/static-runs.ts";
import type { PairRows } from "../parts/pair-rows.ts";
import type { Side } from "./join-side.ts";

const PAIR_BYTES = 8;
const MOST_WAITING_PAIRS = 16 * BATCH_SIZE;

export class Probe {
  private readonly runs: StaticRuns;
  private loneRowsOf: ((groups: Batch) => Batch) | undefined;

  constructor(
    private readonly context: OperatorContext,
    private readonly groups: Groups,
    private readonly left: Side,
    private readonly right: Side,
    private readonly pairs: PairRows,
  ) {
    this.runs = right.order as StaticRuns;
  }

  /** Returns the result's new rows. */
  apply(leftUpdate: TableUpdate, rightUpdate: TableUpdate): Rows {
    const { context, right, pairs } = this;
    const partners = context.isInitial ? this.build(rightUpdate) : undefined;
    const first = pairs.rows.size;
    const found = this.find(leftUpdate.added);
    const [firsts, seconds] = [context.createList(), context.createList()];
    const flush = (): void => {
      pairs.append(firsts, seconds);
      [firsts.size, seconds.size] = [0, 0];
    };
    found.forEachBatch((ids, groups) => {
      this.pushPairs(ids, groups, firsts, seconds);
      if (firsts.size >= MOST_WAITING_PAIRS) flush();
    });
    if (right.isOuter && partners !== undefined) this.pushUnmatched(partners, found.groups, firsts, seconds);
    flush();
    return new IdRange(context.wasm, first, pairs.rows.size - first);
  }

  private build(update: TableUpdate): GroupedRows {
    const { context, left, right, runs } = this;
    const { arrived } = right.grouping.admitFor(update, context.isTicking || right.isOuter ? undefined : left.grouping);
    runs.add(arrived);
    if (context.isTicking) this.groups.ensureIndex();
    this.loneRowsOf = runs.loneRows();
    return arrived;
  }

  /** The rows that may have a pair, with their groups. Too many pairs are refused before any is made. */
  private find(rows: Rows): GroupedRows {
    const { context, left, runs } = this;
    const [kept, found] = [context.createList(), context.createList()];
    let size = this.pairs.rows.size;
    rows.forEachBatch((ids) => {
      let groups = left.grouping.find(ids);
      if (!left.isOuter) {
        const isKnown = isPresent(groups);
        kept.push(ids.filter(isKnown));
        groups = groups.filter(isKnown);
      }
      found.push(groups);
      size += this.loneRowsOf ? groups.count : totalOf(this.countsOf(runs.bounds(groups).lengths));
    });
    checkRowsFit(checkRowCount(size), PAIR_BYTES);
    return new GroupedRows(left.isOuter ? rows : kept, found);
  }

  private countsOf(lengths: Vector): Vector {
    return this.left.isOuter ? greatest(lengths, 1) : lengths;
  }

  private pushPairs(ids: Batch, groups: Batch, firsts: IdList, seconds: IdList): void {
    const { isOuter } = this.left;
    const partners = this.loneRowsOf?.(groups);
    if (partners === undefined) {
      const { starts, lengths } = this.runs.bounds(groups);
      pushRepeated(firsts, ids, this.countsOf(lengths));
      this.runs.pushRuns(seconds, starts, lengths, isOuter);
      return;
    }
    const isPaired = isOuter ? undefined : isPresent(partners);
    firsts.push(isPaired ? ids.filter(isPaired) : ids);
    seconds.push(isPaired ? partners.filter(isPaired) : partners);
  }

  private pushUnmatched(partners: GroupedRows, found: Rows, firsts: IdList, seconds: IdList): void {
    const matches = new GroupIds(this.context.cycleMemory, this.groups);
    found.forEachBatch((groups) => {
      const known = groups.filter(isPresent(groups));
      matches.write(known, known);
    });
    partners.forEachBatch((ids, groups) => {
      const lonely = ids.filter(unselected(isPresent(matches.read(groups))));
      firsts.push(Vector.nulls(ids.wasm, Storage.Id, lonely.count));
      seconds.push(lonely);
    });
  }
}
