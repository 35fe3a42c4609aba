import type { Column } from "../../engine/columns/column.ts";
import { RedirectedColumn } from "../../engine/columns/redirected-column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import { checkRowCount } from "../../engine/errors/limits.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { ROW_ID } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { type PairList, type PairOrder, unpackPairs } from "../../wasm/rows/pair-list.ts";
import { PairSequence } from "../../wasm/rows/pair-sequence.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { IdRange, type Rows } from "../../wasm/rows/rows.ts";
import { isPresent } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";

/** The rows of a table in which each stands for a pair: two rows in a join, or a row and an index in an ungroup. */
export class PairRows {
  readonly rows: RowSet;
  /** Each row's first and second id. */
  private readonly redirections: readonly [StoredColumn, StoredColumn];
  /** Gives each pair its id, and keeps them in order. Where pairs only arrive at the end, counting does that. */
  private readonly index: { readonly ids: Groups; readonly tree: PairSequence } | undefined;

  constructor(
    private readonly context: OperatorContext,
    private readonly order: PairOrder,
    isAppendOnly: boolean,
  ) {
    const { memory, stateMemory } = context;
    this.index = isAppendOnly
      ? undefined
      : { ids: new Groups(stateMemory, [Storage.Int64]), tree: new PairSequence(memory, true) };
    this.rows = this.index?.tree ?? new IdSet(memory);
    this.redirections = [context.createColumn(ROW_ID), context.createColumn(ROW_ID)];
  }

  /** A column of the first or second table, by these rows. */
  redirect(side: 0 | 1, column: Column): RedirectedColumn {
    return new RedirectedColumn(this.redirections[side], column);
  }

  /** The ids of those pairs that are present, in the pairs' order. */
  find(pairs: PairList): IdList {
    const found = this.context.createList();
    pairs.forEachBatch((batch) => {
      const ids = this.index?.ids.find([batch], batch.count);
      if (ids !== undefined) found.push(ids.filter(isPresent(ids)));
    });
    return found;
  }

  /** The ids of those pairs that are present, each once and in the table's order. */
  findSorted(pairs: PairList): IdList {
    const distinct = new IdSet(this.context.cycleMemory);
    distinct.append(this.find(pairs));
    return this.rows.sort(this.context.createList().pushAll(distinct));
  }

  /** Removes all that leaves in this cycle, and returns it in its order. Absent pairs are ignored. */
  remove(pairs: PairList): IdList {
    const removed = this.findSorted(pairs);
    removed.forEachBatch((ids) => {
      this.index?.ids.setRows(ids, 0);
      for (const redirection of this.redirections) redirection.remove(ids);
    });
    this.index?.ids.endCycle();
    this.rows.remove(removed);
    return removed;
  }

  /**
   * Adds absent pairs, and returns their ids in the table's order. It sorts the pairs likewise. Not for pairs that only
   * arrive at the end.
   */
  add(pairs: PairList): IdList {
    const added = this.context.createList();
    checkRowCount(this.rows.size + pairs.size);
    pairs.sort(this.order).forEachBatch((batch) => {
      const ids = this.insert(batch);
      const [firsts, seconds] = unpackPairs(batch);
      this.redirections[0].insert(ids, firsts);
      this.redirections[1].insert(ids, seconds);
      added.push(ids);
    });
    this.index?.ids.endCycle();
    return added;
  }

  /**
   * For pairs that only arrive at the end: adds those of two lists, which are in order, and returns their ids. Seconds
   * that nothing reads can be left out.
   */
  append(firsts: Rows, seconds?: Rows): Rows {
    const added = new IdRange(
      firsts.wasm,
      this.rows.size,
      checkRowCount(this.rows.size + firsts.size) - this.rows.size,
    );
    added.forEachBatch((ids, position) => {
      this.redirections[0].insert(ids, firsts.read(position, ids.count));
      if (seconds) this.redirections[1].insert(ids, seconds.read(position, ids.count));
    });
    this.rows.append(added);
    return added;
  }

  private insert(pairs: Vector): Batch {
    const index = this.index as NonNullable<PairRows["index"]>;
    const ids = index.ids.findOrInsert([pairs], pairs.count);
    index.ids.setRows(ids, 1);
    index.tree.insertPairs(this.order, ids, pairs);
    return ids;
  }
}
