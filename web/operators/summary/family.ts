// A table whose rows name their parents, with an index of who is whose child. It has its parent's own rows and updates.
// Cost: O(log size) for each changed row, and its depth for one that has children.

import { type Column, type Columns, readColumns } from "../../engine/columns/column.ts";
import type { Warning } from "../../engine/errors/warnings.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { encodeValue } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { FamilyLinks } from "../../wasm/hierarchy/links.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { isEqual } from "../../wasm/rows/position-math.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { both, differences, either, isPresent, unselected } from "../../wasm/vector/mask.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import { GroupedRows } from "../grouping/grouped-update.ts";
import { describeKey } from "../join/describe-key.ts";

const MOST_NAMED_ROWS = 8;

/** A row whose id is all null has no children, and one whose parent is all null is at the top. */
export interface Kinship {
  readonly id: Columns;
  readonly parent: readonly Column[];
  /** The table's columns that those read. */
  readonly inputs: readonly Column[];
}

export class Family implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  readonly links: FamilyLinks;
  /** Of the latest update: the rows that lost their place, and in the table's order those that got one. */
  departed: Rows;
  arrived: Rows;
  /** The groups that have gained or lost children in it. */
  regrouped: Rows;
  private readonly groups: Groups;
  private readonly siblings: GroupedOrder;
  private readonly cycleWarning: Warning;

  constructor(
    private readonly context: OperatorContext,
    table: TableNode,
    readonly kinship: Kinship,
  ) {
    const { memory, wasm, engine } = context;
    this.rows = table.rows;
    this.columns = table.columns;
    this.kind = table.kind;
    const storages = kinship.parent.map(({ type }) => type.storage);
    this.groups = new Groups(memory, storages);
    const nulls = storages.map((storage) => Vector.nulls(wasm, storage, 1));
    const root = this.groups.findOrInsert(nulls, 1);
    this.groups.addRows(root, 1);
    this.siblings = new GroupedOrder(context, table.rows, { memory });
    this.links = new FamilyLinks(memory, this.siblings.tree, root.at(0));
    this.departed = this.arrived = this.regrouped = engine.noUpdate.added;
    this.cycleWarning = engine.warnings.prepare("cycle");
  }

  apply([update]: readonly [TableUpdate]): TableUpdate {
    const { context, links, siblings } = this;
    const suspects = modifiesAny(update, this.kinship.inputs) ? update.modified : context.engine.noUpdate.modified;
    const relinked = context.createList().pushAll(suspects, (ids) => this.hasOtherLinks(ids));
    const regrouped = new IdSet(context.cycleMemory);
    this.departed = context.createList().pushAll(update.removed).pushAll(relinked);
    this.arrived = relinked.size === 0 ? update.added : this.rows.sort(relinked.pushAll(update.added));
    this.regrouped = regrouped;

    this.departed.forEachBatch((ids) => regrouped.add(this.unlink(ids)));
    siblings.remove(this.departed);
    const parents = context.createList();
    this.arrived.forEachBatch((ids) => parents.push(this.link(ids)));
    siblings.add(new GroupedRows(this.arrived, parents));
    regrouped.append(parents);
    regrouped.forEachBatch((groups) => {
      const firsts = siblings.idsAt(siblings.edge(groups, false));
      const hasSome = isPresent(firsts);
      links.firstChildren.remove(groups.filter(unselected(hasSome)));
      links.firstChildren.write(groups.filter(hasSome), firsts.filter(hasSome));
    });
    this.groups.endCycle();
    if (!this.cycleWarning.isGiven()) this.warnOfCycle(links.findCycle(context.cycleMemory, this.arrived));
    return update;
  }

  get hasTop(): boolean {
    const { context, links } = this;
    const first = (): Vector => isPresent(links.firstChildren.read(Batch.range(context.wasm, links.root, 1)));
    return context.wasm.scratch.scoped(() => first().at(0) !== 0);
  }

  topRows(owner: MemoryOwner): Rows {
    return this.siblings.members(owner, Batch.range(owner.wasm, this.links.root, 1)).ids;
  }

  /** Some ids, each as the values of its parts, as a vector for each part. */
  encode(ids: readonly (readonly unknown[])[]): Vector[] {
    const { wasm } = this.context;
    return this.kinship.parent.map(({ type }, part) =>
      Vector.of(
        wasm,
        type.storage,
        ids.map((id) => encodeValue(type, id[part], wasm.pool)),
      ),
    );
  }

  rowWith(id: readonly unknown[]): number | null {
    return this.context.wasm.scratch.scoped(() => {
      const found = id.every((part) => part === null) ? undefined : this.rowsWith(this.encode([id]), 1);
      return found?.count === 1 ? found.at(0) : null;
    });
  }

  /** The rows that have these ids, without those that no row has. */
  rowsWith(ids: readonly Vector[], count: number): Batch {
    const groups = this.groups.find(ids, count);
    return this.rowsOf(groups.filter(isPresent(groups)));
  }

  /** Likewise, by their own groups. */
  rowsOf(groups: Batch): Batch {
    const rows = this.links.rows.read(groups);
    return rows.filter(isPresent(rows));
  }

  hasChildren(ids: Batch): Vector {
    const own = this.links.ownGroups.read(ids);
    return both(this.canBeParent(own), isPresent(this.links.firstChildren.read(own)));
  }

  canBeParent(groups: Batch): Vector {
    return unselected(isEqual(groups, this.links.root));
  }

  private hasOtherLinks(ids: Batch): Vector {
    const { groups, links, kinship } = this;
    const find = (keys: Iterable<Column>): Batch => groups.find(readColumns(keys, ids, false), ids.count);
    return either(
      differences(find(kinship.id.values()), links.ownGroups.read(ids)),
      differences(find(kinship.parent), links.parentGroups.read(ids)),
    );
  }

  /** Returns their parent groups. */
  private unlink(ids: Batch): Batch {
    const { groups, links } = this;
    const [own, parents] = [links.ownGroups.read(ids), Batch.from(links.parentGroups.read(ids).copy())];
    groups.addRows(own, -1);
    groups.addRows(parents, -1);
    links.rows.remove(own);
    links.ownGroups.remove(ids);
    links.parentGroups.remove(ids);
    return parents;
  }

  /** Returns their parent groups. */
  private link(ids: Batch): Batch {
    const { groups, links, kinship } = this;
    const admit = (keys: Iterable<Column>): Batch => {
      const found = groups.findOrInsert(readColumns(keys, ids, false), ids.count);
      groups.addRows(found, 1);
      return found;
    };
    const [own, parents] = [admit(kinship.id.values()), admit(kinship.parent)];
    links.ownGroups.write(ids, own);
    links.parentGroups.write(ids, parents);

    const hasId = this.canBeParent(own);
    const [named, rows] = [own.filter(hasId), ids.filter(hasId)];
    const wasTaken = isPresent(links.rows.read(named));
    links.rows.write(named, rows);
    const repeated = rows.filter(either(wasTaken, differences(links.rows.read(named), rows)));
    if (repeated.count === 0) return parents;
    throw new Error(`Each row of a tree needs an id of its own, but two have ${describeKey(kinship.id, repeated)}.`);
  }

  private warnOfCycle(start: number): void {
    if (start < 0) return;
    const { links, kinship, context } = this;
    const names: string[] = [];
    let row = Batch.range(context.wasm, start, 1);
    do {
      names.push(describeKey(kinship.id, row));
      row = links.rows.read(links.parentGroups.read(row));
    } while (row.at(0) !== start && names.length < MOST_NAMED_ROWS);
    const chain = [...names, ...(row.at(0) === start ? [] : ["…"]), names[0]].join(", under ");
    this.cycleWarning.give(`The tree has a cycle, whose rows do not show, nor any below them: ${chain}.`);
  }
}

/** `held` are other tables, which last as long as this one. */
export function family(table: TableNode, kinship: Kinship, held: readonly TableNode[] = []): TableNode<Family> {
  const parents = [...new Set([table, ...held])];
  return new TableNode(table.engine, { parents }, (context) => new Family(context, table, kinship));
}
