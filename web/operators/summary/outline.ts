// The rows of a family that show, in the order in which they do, with their depth and whether they are open. Opening a
// row makes another outline. Cost: O(log size + depth) for each row that comes to show or stops, and O(log size) for one
// that is modified.

import { type Column, type Columns, readColumns } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { BOOLEAN, INT } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { ShownRows } from "../../wasm/hierarchy/links.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { unionOfRanges } from "../../wasm/rows/id-runs.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { isAbove, plus } from "../../wasm/rows/position-math.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { differences, isPresent, keepOnly, unselected } from "../../wasm/vector/mask.ts";
import { BATCH_SIZE } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { Family } from "./family.ts";

export const DEPTH = "__DEPTH__";
export const EXPANDED = "__EXPANDED__";

/** The rows down to `depth` are open, and the rest closed, except for those with the toggled ids. */
export interface Openness {
  readonly depth: number;
  /** The values of each id's parts. No row need have it yet. */
  readonly toggled: readonly (readonly unknown[])[];
}

export const ALL_OPEN: Openness = { depth: 2 ** 31 - 1, toggled: [] };

class Outline implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind = "general";
  readonly sharesStorage = true;
  private readonly shown: ShownRows;
  private readonly toggledIds: Groups;
  private readonly depths: StoredColumn;
  private readonly expanded: StoredColumn;

  constructor(
    private readonly context: OperatorContext,
    private readonly family: Family,
    private readonly openness: Openness,
  ) {
    this.shown = new ShownRows(context.memory, family.links, openness.depth);
    this.rows = this.shown.rows;
    this.depths = context.createColumn(INT);
    this.expanded = context.createColumn(BOOLEAN);
    this.columns = new Map<string, Column>(family.columns).set(DEPTH, this.depths).set(EXPANDED, this.expanded);
    this.toggledIds = new Groups(
      context.stateMemory,
      family.kinship.parent.map(({ type }) => type.storage),
    );
    for (let start = 0; start < openness.toggled.length; start += BATCH_SIZE) {
      context.wasm.scratch.scoped(() => this.toggle(openness.toggled.slice(start, start + BATCH_SIZE)));
    }
  }

  apply([update]: readonly [TableUpdate]): Partial<TableUpdate> {
    const { context, family, shown, rows, depths, expanded } = this;
    if (context.isInitial) {
      shown.show(family.topRows(context.cycleMemory));
      this.describe(rows);
      return { added: rows };
    }
    const removed = this.subtreesOf(family.departed);
    shown.hide(removed);
    removed.forEachBatch((ids) => {
      depths.remove(ids);
      expanded.remove(ids);
    });
    shown.toggled.remove(family.departed);
    if (this.openness.toggled.length > 0) family.arrived.forEachBatch((ids) => this.noteToggled(ids));
    shown.show(family.arrived);
    const added = this.subtreesOf(family.arrived);
    this.describe(added);

    const modified = new IdSet(context.cycleMemory);
    update.modified.forEachBatch((ids) => modified.add(this.showing(ids)));
    family.regrouped.forEachBatch((groups) => {
      const parents = this.showing(family.rowsOf(groups));
      modified.add(parents.filter(expanded.refresh(parents, this.expansionOf(parents))));
    });
    modified.remove(added);
    const modifiedColumns = new Set([expanded, ...(update.modified.size > 0 ? update.modifiedColumns : [])]);
    return { removed, added, modified: rows.sort(context.createList().pushAll(modified)), modifiedColumns };
  }

  private toggle(ids: Openness["toggled"]): void {
    const parts = this.family.encode(ids);
    this.toggledIds.findOrInsert(parts, ids.length);
    this.shown.toggled.add(this.family.rowsWith(parts, ids.length));
  }

  private noteToggled(ids: Batch): void {
    const found = this.toggledIds.find(readColumns(this.family.kinship.id.values(), ids, false), ids.count);
    this.shown.toggled.add(ids.filter(isPresent(found)));
  }

  private showing(ids: Batch): Batch {
    return ids.filter(this.rows.contains(ids));
  }

  /** Those of some rows that show, with all that show below them, in order. */
  private subtreesOf(tops: Rows): IdList {
    const { context, rows } = this;
    const [starts, ends, found] = [context.createList(), context.createList(), context.createList()];
    tops.forEachBatch((all) => {
      const ids = this.showing(all);
      const positions = rows.positions(ids);
      starts.push(positions);
      ends.push(plus(positions, this.shown.sizes.read(ids)));
    });
    unionOfRanges(starts, ends).forEachBatch((positions) => found.push(rows.idsAt(positions)));
    return found;
  }

  private describe(added: Rows): void {
    added.forEachBatch((ids) => {
      this.depths.insert(ids, this.shown.depths.read(ids));
      this.expanded.insert(ids, this.expansionOf(ids));
    });
  }

  private expansionOf(ids: Batch): Vector {
    const { depths, toggled } = this.shown;
    const isHigh = unselected(isAbove(depths.read(ids), this.openness.depth));
    return keepOnly(this.family.hasChildren(ids), differences(isHigh, toggled.contains(ids)));
  }
}

/** `table` is the family's own, or one that stands for it. Unless it `follows` that, it lasts only until the next cycle. */
export function outline(table: TableNode, family: Family, openness: Openness, follows: boolean = true): TableNode {
  const options = { parents: [table], isTicking: follows && table.isTicking };
  return new TableNode(table.engine, options, (context) => new Outline(context, family, openness));
}
