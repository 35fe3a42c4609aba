// The rows of a family that pass a filter, and their ancestors. Cost: O(log size) for each changed row, and a step for
// each ancestor that it brings in or lets go.

import type { Column, Columns } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { BOOLEAN } from "../../engine/types/data-type.ts";
import { readerOf } from "../../formula/expression.ts";
import type { Formula } from "../../formula/formula.ts";
import { KeptGroups } from "../../wasm/hierarchy/links.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { IdMap } from "../../wasm/rows/id-map.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { differences, either, selected } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { compileFilter } from "../conditions/filter.ts";
import type { ParsedFilter } from "../conditions/filter-spec.ts";
import { pipe } from "../parts/pipe.ts";
import { relabel } from "../parts/relabel.ts";
import { whereCompiled } from "../where.ts";
import type { Family } from "./family.ts";

/** No script can give a column this name. */
const KEPT = "is kept";

class Lineage implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind = "general";
  readonly sharesStorage = true;
  private readonly filter: Formula;
  private readonly groups: KeptGroups;
  private readonly kept: StoredColumn;
  /** What each row was counted by. */
  private readonly counted: { readonly own: IdMap; readonly parents: IdMap; readonly matches: IdMap };

  constructor(
    private readonly context: OperatorContext,
    private readonly family: Family,
    filters: readonly ParsedFilter[],
  ) {
    const { stateMemory } = context;
    this.rows = family.rows;
    this.filter = compileFilter(context, { columns: family.columns }, filters);
    this.groups = new KeptGroups(stateMemory, family.links.root);
    this.kept = context.createColumn(BOOLEAN);
    this.columns = new Map(family.columns).set(KEPT, this.kept);
    const mapOf = (storage: Storage): IdMap => new IdMap(stateMemory, storage);
    this.counted = { own: mapOf(Storage.Id), parents: mapOf(Storage.Id), matches: mapOf(Storage.Int8) };
  }

  apply([update]: readonly [TableUpdate]): TableUpdate {
    const { context, family, kept } = this;
    const { departed, arrived } = context.isInitial ? { departed: update.removed, arrived: update.added } : family;
    const flipped = new IdSet(context.cycleMemory);
    const retested = new IdSet(context.cycleMemory);
    if (modifiesAny(update, this.filter.inputs)) {
      const { matches } = this.counted;
      update.modified.forEachBatch((ids) => retested.add(ids.filter(differences(matches.read(ids), this.test(ids)))));
      retested.remove(arrived);
    }
    for (const rows of [departed, retested]) this.leave(rows, flipped);
    for (const rows of [arrived, retested]) this.enter(rows, flipped);

    update.removed.forEachBatch((ids) => kept.remove(ids));
    update.added.forEachBatch((ids) => kept.insert(ids, this.verdicts(ids)));
    if (context.isInitial) return update;
    const modified = new IdSet(context.cycleMemory);
    const review = (ids: Batch): void => modified.add(ids.filter(kept.refresh(ids, this.verdicts(ids))));
    update.modified.forEachBatch(review);
    flipped.forEachBatch((groups) => review(family.rowsOf(groups)));
    modified.append(update.modified);
    const modifiedColumns = new Set([kept, ...(update.modified.size > 0 ? update.modifiedColumns : [])]);
    return { ...update, modified: this.rows.sort(context.createList().pushAll(modified)), modifiedColumns };
  }

  private test(ids: Batch): Vector {
    return selected(this.filter.expression.read(ids, false));
  }

  private verdicts(ids: Batch): Vector {
    return either(this.counted.matches.read(ids), this.groups.has(this.family.links.ownGroups.read(ids)));
  }

  private recount(ids: Batch, sign: 1 | -1, flipped: IdSet): void {
    const { own, parents, matches } = this.counted;
    this.groups.change(Batch.from(own.read(ids)), Batch.from(parents.read(ids)), matches.read(ids), sign, flipped);
  }

  private leave(rows: Rows, flipped: IdSet): void {
    rows.forEachBatch((ids) => {
      this.recount(ids, -1, flipped);
      for (const map of Object.values(this.counted)) map.remove(ids);
    });
  }

  private enter(rows: Rows, flipped: IdSet): void {
    const { counted, family } = this;
    rows.forEachBatch((ids) => {
      counted.own.write(ids, family.links.ownGroups.read(ids));
      counted.parents.write(ids, family.links.parentGroups.read(ids));
      counted.matches.write(ids, this.test(ids));
      this.recount(ids, 1, flipped);
    });
  }
}

export function whereOrAbove(table: TableNode<Family>, filters: readonly ParsedFilter[]): TableNode {
  return pipe(
    table,
    () => new TableNode(table.engine, { parents: [table] }, (context) => new Lineage(context, table.operator, filters)),
    (marked) => {
      const kept = marked.columns.get(KEPT) as Column;
      return whereCompiled(marked, () => ({ expression: readerOf(kept), inputs: new Set([kept]) }));
    },
    (filtered) => relabel(filtered, { columns: table.columns }),
  );
}
