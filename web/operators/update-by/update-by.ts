// updateBy: new columns over the parent's own rows, each computed from the rows around it that have the same key.
// This file keeps the orders up to date, tells each calculation where they changed, and reports the rows whose
// outputs came out different.

import { type Column, type Columns, columnNamed, pickColumns } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { contentOf } from "../../engine/opaque.ts";
import { INSTANT, LONG } from "../../engine/types/data-type.ts";
import { withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { both, unselected } from "../../wasm/vector/mask.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import type { Calculation, FreeCalculation, Planner, Refresh, UpdateByOperation } from "./calculation.ts";
import { rowsChangedIn } from "./changed-rows.ts";
import { UpdateByOrder } from "./update-by-order.ts";
import { withoutZones } from "./wide-values.ts";

interface StoredInput {
  readonly values: Column;
  readonly inputs: readonly Column[];
  readonly store: StoredColumn;
}

/** Collects what the operations share. */
class Plan implements Planner {
  readonly rows: RowSet;
  readonly columns: Columns;
  /** By the name of the time column, if there is one. */
  readonly orders = new Map<string | undefined, UpdateByOrder>();
  readonly storedInputs: StoredInput[] = [];

  constructor(
    readonly context: OperatorContext,
    private readonly parent: TableNode,
    readonly keys: Columns,
  ) {
    this.rows = parent.rows;
    this.columns = parent.columns;
  }

  order(timeName?: string): UpdateByOrder {
    let order = this.orders.get(timeName);
    if (order === undefined) {
      const time = timeName === undefined ? undefined : { name: timeName, column: this.timeColumn(timeName) };
      order = new UpdateByOrder(this.context, this.parent.rows, [...this.keys.values()], time);
      this.orders.set(timeName, order);
    }
    return order;
  }

  store(values: Column, inputs: Iterable<Column>): Column {
    const store = this.context.createColumn(values.type, this.context.stateMemory);
    this.storedInputs.push({ values, inputs: [...inputs], store });
    return store;
  }

  private timeColumn(name: string): Column {
    const column = columnNamed(this.columns, name);
    const times = withoutZones(column);
    if (times.type !== INSTANT && times.type !== LONG) {
      throw new TypeError(
        `The time column "${name}" must be Instant, ZonedDateTime or long, but is ${column.type.name}.`,
      );
    }
    const other = [...this.orders.keys()].find((known) => known !== undefined);
    if (other === undefined) return times === column ? column : this.store(times, [column]);
    throw new Error(`One updateBy can use only one time column, but this one has "${other}" and "${name}".`);
  }
}

function nullsFor(store: StoredColumn, ids: Batch): Vector {
  return Vector.nulls(ids.wasm, store.type.storage, ids.count);
}

class UpdateBy implements Operator {
  readonly rows: RowSet;
  readonly columns: Map<string, Column>;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly plan: Plan;
  private readonly calculations: readonly (Calculation | FreeCalculation)[];

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    operations: readonly UpdateByOperation[],
    keys: Columns,
  ) {
    this.rows = parent.rows;
    this.plan = new Plan(context, parent, keys);
    this.calculations = operations.flatMap((operation) => contentOf(operation)(this.plan));
    const outputs = new Map<string, Column>();
    for (const { name, stores } of this.calculations) {
      if (outputs.has(name)) throw new Error(`updateBy has two outputs named "${name}".`);
      outputs.set(name, stores[0]);
    }
    this.columns = new Map([...parent.columns, ...outputs]);
    const staysAppendOnly = parent.kind === "appendOnly" && this.calculations.every((each) => each.looksOnlyBack);
    this.kind = staysAppendOnly ? "appendOnly" : "general";
  }

  apply([parentUpdate]: readonly [TableUpdate]): TableUpdate {
    const update = this.storeInputs(parentUpdate);
    if (!this.context.isInitial) return this.recompute(update);
    for (const order of this.plan.orders.values()) {
      const whole = order.start();
      for (const calculation of this.calculationsIn(order)) {
        const [output] = calculation.stores;
        withTemporaryMemory(this.context.wasm, (memory) => calculation.computeAll(memory, whole));
        whole.timeless.forEachBatch((ids) => output.insert(ids, nullsFor(output, ids)));
      }
    }
    this.followFree(update, (store, ids, values) => store.insert(ids, values));
    return update;
  }

  private calculationsIn(order: UpdateByOrder): Calculation[] {
    return this.calculations.filter((each): each is Calculation => "order" in each && each.order === order);
  }

  private followFree(update: TableUpdate, write: (...args: Parameters<Refresh>) => unknown): void {
    for (const each of this.calculations) {
      if ("follow" in each) each.follow(update, (ids, values) => write(each.stores[0], ids, values));
    }
  }

  /** Returns the update with the stored inputs that may have changed among its modified columns. */
  private storeInputs(update: TableUpdate): TableUpdate {
    const modifiedColumns = new Set(update.modifiedColumns);
    for (const { values, inputs, store } of this.plan.storedInputs) {
      update.removed.forEachBatch((ids) => store.remove(ids));
      update.added.forEachBatch((ids) => store.insert(ids, values.read(ids, false)));
      if (!modifiesAny(update, inputs)) continue;
      update.modified.forEachBatch((ids) => store.overwrite(ids, values.read(ids, false)));
      modifiedColumns.add(store);
    }
    return { ...update, modifiedColumns };
  }

  private recompute(update: TableUpdate): TableUpdate {
    const { context } = this;
    for (const store of this.calculations.flatMap((calculation) => calculation.stores)) {
      update.removed.forEachBatch((ids) => store.remove(ids));
      update.added.forEachBatch((ids) => store.insert(ids, nullsFor(store, ids)));
    }

    const added = new IdSet(context.cycleMemory);
    added.append(update.added);
    const modified = new IdSet(context.cycleMemory);
    modified.append(update.modified);
    const modifiedColumns = new Set(update.modified.size === 0 ? [] : update.modifiedColumns);
    const outputs = new Set(this.columns.values());
    const refresh: Refresh = (store, ids, values) => {
      const changed = store.refresh(ids, values);
      if (!outputs.has(store)) return changed;
      const changedOld = ids.filter(both(changed, unselected(added.contains(ids))));
      modified.add(changedOld);
      if (changedOld.count > 0) modifiedColumns.add(store);
      return changed;
    };

    for (const order of this.plan.orders.values()) {
      const { disturbed, timeless } = order.follow(update);
      const moves = order.positionsOf(disturbed);
      for (const calculation of this.calculationsIn(order)) {
        const [output] = calculation.stores;
        const edited = rowsChangedIn(context, update, calculation.inputs);
        const changes = edited.size === 0 ? moves : order.positionsOf(disturbed, edited);
        if (changes.size > 0) calculation.recompute(changes, refresh);
        timeless.forEachBatch((ids) => refresh(output, ids, nullsFor(output, ids)));
      }
    }
    this.followFree(update, refresh);
    return { ...update, modified: this.rows.sort(context.createList().pushAll(modified)), modifiedColumns };
  }
}

export function updateBy(
  parent: TableNode,
  operations: readonly UpdateByOperation[],
  keyNames: readonly string[],
): TableNode {
  if (operations.length === 0) throw new Error('updateBy needs at least one operation, such as CumSum("Total = X").');
  return new TableNode(
    parent.engine,
    { parents: [parent] },
    (context) => new UpdateBy(context, parent, operations, pickColumns(parent.columns, keyNames)),
  );
}
