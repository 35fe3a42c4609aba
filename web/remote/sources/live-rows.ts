// A table that follows a whole result. Each new result is matched with the last by key, so only the rows that differ go
// downstream, wherever they are. Cost: a pass over the result, for each refresh.

import { type Column, type Columns, pickColumns, readColumns } from "../../engine/columns/column.ts";
import { ColumnStore, type TableData } from "../../engine/columns/column-store.ts";
import { IdAllocator } from "../../engine/graph/id-allocator.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { type KeptPlaces, keptPlaces } from "../../wasm/rows/kept-places.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { countSelected, isPresent, unselected } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";

export class LiveRows {
  readonly kind = "general";
  readonly rows: Sequence;
  readonly columns: Columns;
  private readonly store: ColumnStore;
  private readonly ids: IdAllocator;

  /** Rows that share a key are paired in their order. */
  constructor(
    private readonly context: OperatorContext,
    schema: Columns,
    private readonly keys: readonly string[],
  ) {
    this.rows = new Sequence(context.memory, true);
    this.store = new ColumnStore(context, schema);
    this.columns = this.store.columns;
    this.ids = new IdAllocator(context);
  }

  take(result: TableData): TableUpdate {
    const { context, rows, store } = this;
    const { oldPlaces, newPlaces } = this.match(result);
    const changes = this.refresh(result, oldPlaces);
    const removed = context.createList();
    rows.forEachBatch((ids, position) =>
      removed.push(ids.filter(unselected(isPresent(newPlaces.read(position, ids.count))))),
    );
    rows.remove(removed);
    store.remove(removed);

    const added = context.createList();
    result.rows.forEachBatch((all, position) => {
      const isNew = unselected(isPresent(oldPlaces.read(position, all.count)));
      const sources = all.filter(isNew);
      if (sources.count === 0) return;
      const ids = this.ids.take(sources.count);
      store.insert(ids, result.columns, sources);
      rows.insertAt(ids, Batch.range(context.wasm, position, all.count).filter(isNew));
      added.push(ids);
    });
    this.ids.free(removed);
    return { added, removed, ...changes };
  }

  private match(result: TableData): KeptPlaces {
    const { context } = this;
    const storages = Array.from(pickColumns(this.columns, this.keys).values(), ({ type }) => type.storage);
    const groups = new Groups(context.cycleMemory, storages);
    const groupsOf = ({ rows, columns }: TableData): IdList => {
      const list = context.createList();
      const keys = [...pickColumns(columns, this.keys).values()];
      rows.forEachBatch((ids) => list.push(groups.findOrInsert(readColumns(keys, ids, false), ids.count)));
      return list;
    };
    return keptPlaces(groupsOf(this), groupsOf(result), groups.capacity);
  }

  /** Gives the rows that stay their new values. */
  private refresh(result: TableData, oldPlaces: IdList): Pick<TableUpdate, "modified" | "modifiedColumns"> {
    const { wasm } = this.context;
    const modified = this.context.createList();
    const modifiedColumns = new Set<Column>();
    result.rows.forEachBatch((all, position) => {
      const places = oldPlaces.read(position, all.count);
      const sources = all.filter(isPresent(places));
      if (sources.count === 0) return;
      const ids = this.rows.idsAt(places.filter(isPresent(places)));
      const isModified = Vector.filled(wasm, Storage.Int8, ids.count, 0);
      for (const [name, column] of this.store.columns) {
        wasm.scratch.scoped(() => {
          const differs = column.refresh(ids, (result.columns.get(name) as Column).read(sources, false));
          if (countSelected(differs) > 0) modifiedColumns.add(column);
          differs.filter(differs).spreadInto(isModified, differs);
        });
      }
      modified.push(ids.filter(isModified));
    });
    return { modified, modifiedColumns };
  }
}
