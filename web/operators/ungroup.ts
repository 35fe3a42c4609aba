// One row for each element of each row's vectors. The elements are copied, and the other columns are views.
// Cost: O(log size) for each element of each changed row.

import { type Column, type Columns, pickColumns } from "../engine/columns/column.ts";
import type { StoredColumn } from "../engine/columns/stored-column.ts";
import { checkRowCount } from "../engine/errors/limits.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { isAppendOnly, type TableKind } from "../engine/graph/table-kind.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../engine/graph/table-update.ts";
import { type DataType, INT } from "../engine/types/data-type.ts";
import { withTemporaryMemory } from "../wasm/memory/memory-owner.ts";
import { flatten, lengthsOf, totalOf } from "../wasm/pool/arrays.ts";
import type { Batch } from "../wasm/rows/batch.ts";
import { IdList } from "../wasm/rows/id-list.ts";
import { IdMap } from "../wasm/rows/id-map.ts";
import { pushCounting, pushRepeated } from "../wasm/rows/id-runs.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import { PairList } from "../wasm/rows/pair-list.ts";
import { greatest, minus } from "../wasm/rows/position-math.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { IdRange, type Rows } from "../wasm/rows/rows.ts";
import { countSelected, differences } from "../wasm/vector/mask.ts";
import { Storage } from "../wasm/vector/storage.ts";
import { Vector } from "../wasm/vector/vector.ts";
import { PairRows } from "./parts/pair-rows.ts";

interface Expanded {
  readonly name: string;
  readonly source: Column;
  readonly store: StoredColumn;
}

/** Which of a row's copies each is, from 0. No script can give a column this name. */
export const COPY_INDEX = "copy index";

/** The second of each pair, as an int. */
const INDICES: Column = { type: INT, readCost: 1, read: (indices) => indices.as(Storage.Int32) };

type IndexReader = (ids: Batch) => Vector;

const zero: IndexReader = (ids) => Vector.filled(ids.wasm, Storage.Int32, ids.count, 0);

class Ungroup implements Operator {
  readonly rows: RowSet;
  readonly columns = new Map<string, Column>();
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly pairs: PairRows;
  private readonly expanded: Expanded[] = [];
  private readonly repeated = new Map<Column, Column>();
  /** How many rows each of the parent's has here. */
  private readonly lengths: IdMap;

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    vectors: Columns,
    private readonly nullFill: boolean,
    /** With no vectors, how many copies each row gets. */
    private readonly counts?: Column,
  ) {
    this.kind = parent.kind;
    this.pairs = new PairRows(context, [parent.rows, undefined], isAppendOnly(parent.kind));
    this.rows = this.pairs.rows;
    this.lengths = new IdMap(context.stateMemory, Storage.Int32);
    for (const [name, source] of parent.columns) {
      this.columns.set(name, vectors.has(name) ? this.expand(name, source) : this.repeat(source));
    }
    if (counts !== undefined) this.columns.set(COPY_INDEX, this.pairs.redirect(1, INDICES));
  }

  apply([update]: readonly [TableUpdate]): Partial<TableUpdate> {
    if (isAppendOnly(this.kind)) return { added: this.append(update.added) };
    const { context, pairs, lengths } = this;
    const isResized = modifiesAny(update, this.counts ? [this.counts] : this.expanded.map(({ source }) => source));
    const resized = isResized ? update.modified : context.engine.noUpdate.modified;
    const before: IndexReader = (ids) => lengths.read(ids);
    const measured = new IdMap(context.cycleMemory, Storage.Int32);
    const after: IndexReader = (ids) => measured.read(ids);
    this.measure([update.added, resized], measured);

    const leaving = this.pushPairs(this.pushPairs(undefined, update.removed, zero, before), resized, after, before);
    const removed = pairs.remove(leaving);
    for (const { store } of this.expanded) removed.forEachBatch((ids) => store.remove(ids));
    const grown = pairs.add(this.pushPairs(undefined, resized, before, after));
    const fresh = pairs.add(this.pushPairs(undefined, update.added, zero, after));
    update.removed.forEachBatch((ids) => lengths.remove(ids));
    for (const rows of [update.added, resized]) rows.forEachBatch((ids) => lengths.write(ids, after(ids)));

    this.copyElements(update.added, fresh, (store, ids, values) => store.insert(ids, values));
    const touched = pairs.find(this.pushPairs(undefined, update.modified, zero, before));
    const changes = this.modify(update, resized, touched, grown);
    return { ...changes, removed, added: grown.size === 0 ? fresh : this.rows.sort(fresh.pushAll(grown)) };
  }

  /** Rows that come at the end and stay need no index. */
  private append(added: Rows): Rows {
    const { context, rows } = this;
    const first = rows.size;
    let total = first;
    added.forEachBatch((ids) => {
      total = checkRowCount(total + totalOf(this.lengthsIn(ids)));
    });
    added.forEachBatch((ids) =>
      withTemporaryMemory(context.wasm, (memory) => {
        const lengths = this.lengthsIn(ids);
        const parents = pushRepeated(new IdList(memory), ids, lengths);
        const indices = this.counts && pushCounting(new IdList(memory), zero(ids), lengths);
        const targets = this.pairs.append(parents, indices);
        for (const { source, store } of this.expanded) {
          const elements = flatten(memory, source.read(ids, false), store.type.storage, lengths);
          targets.forEachBatch((batch, position) => store.insert(batch, elements.read(position, batch.count)));
        }
      }),
    );
    return new IdRange(context.wasm, first, rows.size - first);
  }

  /** `touched` are the rows of the parent's modified rows, of which `grown` are new. */
  private modify(
    update: TableUpdate,
    resized: Rows,
    touched: IdList,
    grown: Rows,
  ): Pick<TableUpdate, "modified" | "modifiedColumns"> {
    const modified = new IdSet(this.context.cycleMemory);
    const modifiedColumns = new Set<Column>();
    for (const [source, column] of this.repeated) {
      if (modifiesAny(update, [source])) modifiedColumns.add(column);
    }
    if (modifiedColumns.size > 0) modified.append(touched);
    this.copyElements(resized, touched, (store, ids, values) => {
      modified.add(ids.filter(store.refresh(ids, values)));
      modifiedColumns.add(store);
    });
    modified.remove(grown);
    return { modified: this.context.createList().pushAll(touched, (ids) => modified.contains(ids)), modifiedColumns };
  }

  private expand(name: string, source: Column): Column {
    const store = this.context.createColumn(source.type.element as DataType);
    this.expanded.push({ name, source, store });
    return store;
  }

  private repeat(source: Column): Column {
    const column = this.repeated.get(source) ?? this.pairs.redirect(0, source);
    this.repeated.set(source, column);
    return column;
  }

  /** How many rows each of the parent's makes. */
  private lengthsIn(ids: Batch): Vector {
    if (this.counts !== undefined) return this.counts.read(ids, false);
    const each = this.expanded.map(({ source, store }) => {
      const viewed = source.readLists?.(ids, false).lengths().cast(Storage.Int32);
      return greatest(viewed ?? lengthsOf(source.read(ids, false), store.type.storage), 0);
    });
    const uneven = each.findIndex((lengths) => countSelected(differences(lengths, each[0] as Vector)) > 0);
    if (uneven >= 0 && !this.nullFill) {
      const names = `"${this.expanded[0]?.name}" and "${this.expanded[uneven]?.name}"`;
      throw new Error(`In some row, ${names} differ in length. ungroup(true, …) pads the shorter with nulls.`);
    }
    return each.reduce((left, right) => greatest(left, right));
  }

  private measure(lists: readonly Rows[], measured: IdMap): void {
    let total = 0;
    for (const rows of lists) {
      rows.forEachBatch((ids) => {
        const lengths = this.lengthsIn(ids);
        total = checkRowCount(total + totalOf(lengths));
        measured.write(ids, lengths);
      });
    }
  }

  /** Appends the pairs of each row with the indices from its start up to its end. */
  private pushPairs(list: PairList | undefined, rows: Rows, readStarts: IndexReader, readEnds: IndexReader): PairList {
    const parents = this.context.createList();
    const indices = this.context.createList();
    rows.forEachBatch((ids) => {
      const starts = readStarts(ids);
      const lengths = minus(readEnds(ids), starts);
      pushRepeated(parents, ids, lengths);
      pushCounting(indices, starts, lengths);
    });
    return (list ?? new PairList(this.context.cycleMemory)).pushAll(parents, indices);
  }

  /** Hands over the elements of some of the parent's rows, with `targets`, which are all their rows here in order. */
  private copyElements(
    rows: Rows,
    targets: Rows,
    write: (store: StoredColumn, ids: Batch, values: Vector) => void,
  ): void {
    for (const { source, store } of this.expanded) {
      let copied = 0;
      rows.forEachBatch((ids) => {
        const elements = flatten(
          this.context.cycleMemory,
          source.read(ids, false),
          store.type.storage,
          this.lengths.read(ids),
        );
        targets
          .slice(copied, copied + elements.size)
          .forEachBatch((batch, position) => write(store, batch, elements.read(position, batch.count)));
        copied += elements.size;
      });
    }
  }
}

/** With no names it expands every column of vectors or arrays. */
export function ungroup(parent: TableNode, names: readonly string[], nullFill: boolean): TableNode {
  const all = new Map([...parent.columns].filter(([, column]) => column.type.element !== undefined));
  const vectors = names.length === 0 ? all : pickColumns(parent.columns, names);
  const scalar = [...vectors].find(([name]) => !all.has(name));
  if (scalar !== undefined)
    throw new TypeError(`The ${scalar[1].type.name} column "${scalar[0]}" is no vector, so it cannot be ungrouped.`);
  if (vectors.size === 0) return parent;
  return new TableNode(
    parent.engine,
    { parents: [parent] },
    (context) => new Ungroup(context, parent, vectors, nullFill),
  );
}

/** Each row as many times as one of the table's int columns, or a constant, says. */
export function repeatRows(parent: TableNode, counts: Column): TableNode {
  return new TableNode(
    parent.engine,
    { parents: [parent] },
    (context) => new Ungroup(context, parent, new Map(), false, counts),
  );
}
