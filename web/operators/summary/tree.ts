// A table whose rows name their parents, as a hierarchy.

import { passLayoutHints } from "../../engine/attributes/attributes.ts";
import { type Columns, columnNamed } from "../../engine/columns/column.ts";
import { refuseBlink } from "../../engine/graph/table-kind.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { type FilterSpec, parseFilters } from "../conditions/filter-spec.ts";
import { exactMatches } from "../join/join-columns.ts";
import { lookupByKey } from "../join/natural-join.ts";
import { assemble, type Make } from "../parts/assembly.ts";
import { where } from "../where.ts";
import { type Family, family, type Kinship } from "./family.ts";
import { type Hierarchy, type NodeOperation, namesInFilters, operate, picked } from "./hierarchy.ts";
import { whereOrAbove } from "./lineage.ts";
import { DEPTH, EXPANDED } from "./outline.ts";

interface TreePlan {
  readonly idName: string;
  readonly parentName: string;
  readonly operations: readonly NodeOperation[];
  /** A filter of these alone is a node operation. */
  readonly nodeFilterNames: readonly string[];
}

function kinshipOf({ columns }: TableNode, idName: string, parentName: string): Kinship {
  const [id, parent] = [columnNamed(columns, idName), columnNamed(columns, parentName)];
  if (idName === parentName) throw new Error(`A tree's id and parent cannot both be "${idName}".`);
  if (id.type.name === parent.type.name) return { id: new Map([[idName, id]]), parent: [parent], inputs: [id, parent] };
  throw new TypeError(
    `A tree's id and parent need one type, but "${idName}" is ${id.type.name} and "${parentName}" is ${parent.type.name}.`,
  );
}

export class Tree implements Hierarchy {
  readonly kind = "tree";
  readonly keyNames: readonly string[] = [];
  readonly hasTotal = false;
  readonly family: TableNode<Family>;
  readonly source: TableNode;

  constructor(
    makeSource: (make: Make) => TableNode,
    private readonly plan: TreePlan,
  ) {
    let source: TableNode | undefined;
    this.family = assemble((make) => {
      source = makeSource(make);
      refuseBlink(source, "tree");
      const rows = operate(make, source, plan.operations);
      return family(rows, kinshipOf(rows, plan.idName, plan.parentName), [source]);
    });
    this.source = source as TableNode;
  }

  get flat(): TableNode {
    return this.source;
  }

  columnsOf({ columns }: TableNode): Columns {
    return picked(columns, (name) => name !== DEPTH && name !== EXPANDED);
  }

  withOperations(operations: readonly NodeOperation[]): Tree {
    return new Tree(() => this.source, { ...this.plan, operations: [...this.plan.operations, ...operations] });
  }

  withNodeFilterColumns(names: readonly string[]): Tree {
    for (const name of names) columnNamed(this.source.columns, name);
    return new Tree(() => this.source, { ...this.plan, nodeFilterNames: [...this.plan.nodeFilterNames, ...names] });
  }

  withFilter(filters: readonly FilterSpec[]): Tree {
    const { source, plan } = this;
    const isOfNodes = (filter: FilterSpec): boolean => {
      const used = namesInFilters([filter]).filter((name) => source.columns.has(name));
      return used.length > 0 && used.every((name) => plan.nodeFilterNames.includes(name));
    };
    const [ofNodes, others] = [filters.filter(isOfNodes), filters.filter((filter) => !isOfNodes(filter))];
    const hiding = { apply: (rows: TableNode) => where(rows, parseFilters(ofNodes)), isSort: false, names: [] };
    const filtered = (make: Make): TableNode => {
      if (others.length === 0) return source;
      const whole = make(source, () => family(source, kinshipOf(source, plan.idName, plan.parentName)));
      return make(whole, () => passLayoutHints(source, whereOrAbove(whole, parseFilters(others))));
    };
    return new Tree(filtered, { ...plan, operations: [...plan.operations, hiding] });
  }
}

/** The same rows, whose parent is null while no row has that id. */
export function promoteOrphans(source: TableNode, idName: string, parentName: string): TableNode {
  kinshipOf(source, idName, parentName);
  const matches = exactMatches(source, source, [{ name: parentName, source: idName }]);
  const added = new Map([[parentName, columnNamed(source.columns, idName)]]);
  return passLayoutHints(source, lookupByKey(source, source, "first", { matches, added }));
}

export function tree(source: TableNode, idName: string, parentName: string, promotes: boolean): Tree {
  const rows = (make: Make): TableNode =>
    promotes ? make(source, () => promoteOrphans(source, idName, parentName)) : source;
  const made = new Tree(rows, { idName, parentName, operations: [], nodeFilterNames: [] });
  if (source.rows.size > 0 && !made.family.operator.hasTop) {
    const advice = `Make the top rows' "${parentName}" null, or pass { promoteOrphans: true }.`;
    source.engine.warnings.prepare("no top").give(`No row of this tree shows, since each has a parent. ${advice}`);
  }
  return made;
}
