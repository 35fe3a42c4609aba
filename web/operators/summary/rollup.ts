// Totals at each level of some keys, as a hierarchy. A pivot's rows are one too.

import { passLayoutHints } from "../../engine/attributes/attributes.ts";
import type { Columns } from "../../engine/columns/column.ts";
import { refuseBlink } from "../../engine/graph/table-kind.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { Measure } from "../aggregate/aggregator.ts";
import { type FilterSpec, parseFilters } from "../conditions/filter-spec.ts";
import { whereIn } from "../join/where-in.ts";
import { assemble, type Make } from "../parts/assembly.ts";
import { where } from "../where.ts";
import type { Family } from "./family.ts";
import { type Hierarchy, type NodeOperation, namesInFilters, operate, picked } from "./hierarchy.ts";
import { checkMeasures, levelsOf } from "./levels.ts";
import { DEPTH, EXPANDED } from "./outline.ts";
import { isHidden, type Level, marked, stackLevels } from "./stack-levels.ts";

/** How the levels are shown. None of it changes a total. */
export interface Arrangement {
  readonly keyNames: readonly string[];
  readonly operations: readonly NodeOperation[];
  /** Which of the deepest groups show. A higher one does while any below it does. */
  readonly groupFilters: readonly FilterSpec[];
}

interface RollupPlan extends Arrangement {
  readonly measures: readonly Measure[];
  readonly includesConstituents: boolean;
}

/** The levels from the top, as they show, for `stackLevels`. */
export function arranged(make: Make, levels: readonly TableNode[], plan: Arrangement): Level[] {
  const { keyNames, operations, groupFilters } = plan;
  const own = operations.filter(({ isForConstituents }) => !isForConstituents);
  const [sorts, others] = [own.filter(({ isSort }) => isSort), own.filter(({ isSort }) => !isSort)];
  const shown = levels.map((level, index) =>
    operate(
      make,
      make(level, () => marked(level, index + 1, keyNames)),
      others,
    ),
  );
  const passing = make(shown.at(-1) as TableNode, (deepest) => where(deepest, parseFilters(groupFilters)));
  return shown.map((level, index) => {
    const pairs = keyNames.slice(0, index).map((name) => ({ name, source: name }));
    const follows = groupFilters.length > 0 && index > 0;
    const above = (): TableNode => (follows ? make(level, () => whereIn(level, passing, pairs, true)) : level);
    return { table: index === shown.length - 1 ? passing : above(), sorts };
  });
}

export function shownColumns({ columns }: TableNode): Columns {
  return picked(columns, (name) => name !== DEPTH && name !== EXPANDED && !isHidden(name));
}

export class Rollup implements Hierarchy {
  readonly kind = "rollup";
  readonly hasTotal = true;
  readonly keyNames: readonly string[];
  readonly family: TableNode<Family>;
  readonly source: TableNode;
  readonly flat: TableNode;
  private readonly levels: readonly TableNode[];

  /** With `levels`, it shares another rollup's. */
  constructor(
    makeSource: (make: Make) => TableNode,
    private readonly plan: RollupPlan,
    levels?: readonly TableNode[],
  ) {
    const { keyNames, measures, operations } = plan;
    let held: TableNode[] = [];
    this.keyNames = keyNames;
    this.family = assemble((make) => {
      const source = makeSource(make);
      const all = levels ?? levelsOf(make, source, keyNames, measures);
      const shown = arranged(make, all, plan);
      held = [source, (shown.at(-1) as Level).table, ...all];
      if (plan.includesConstituents) {
        const rows = make(source, () => marked(source, keyNames.length + 2, keyNames));
        const own = operations.filter(({ isForConstituents }) => isForConstituents);
        const others = own.filter(({ isSort }) => !isSort);
        shown.push({ table: operate(make, rows, others), sorts: own.filter(({ isSort }) => isSort) });
      }
      return stackLevels(make, shown, keyNames.length, held);
    });
    [this.source, this.flat, ...this.levels] = held as [TableNode, TableNode, ...TableNode[]];
  }

  get hasPlainKeys(): boolean {
    return !this.includesConstituents && this.plan.operations.every(({ isSort }) => isSort);
  }

  get includesConstituents(): boolean {
    return this.plan.includesConstituents;
  }

  readonly columnsOf = shownColumns;

  withOperations(operations: readonly NodeOperation[]): Rollup {
    return this.rearranged({ operations: [...this.plan.operations, ...operations] });
  }

  withGroupFilter(filters: readonly FilterSpec[]): Rollup {
    return this.rearranged({ groupFilters: [...this.plan.groupFilters, ...filters] });
  }

  withFilter(filters: readonly FilterSpec[]): Rollup {
    const { source, plan } = this;
    const inputs = plan.measures
      .flatMap(({ inputs = [], formulas = [] }) => [...inputs, ...namesInFilters(formulas)])
      .filter((name) => !plan.keyNames.includes(name));
    const isArray = (name: string): boolean => !source.columns.has(name) && source.columns.has(name.replace(/_$/, ""));
    const refused = namesInFilters(filters).find(
      (name) => isArray(name) || (inputs.includes(name) && source.columns.has(name)),
    );
    if (refused !== undefined) {
      throw new Error(
        `A rollup's filter cannot use "${refused}", which is ${isArray(refused) ? "a whole column" : "aggregated"}. Filter the table with where before the rollup, or the totals with withGroupFilter.`,
      );
    }
    return new Rollup(
      (make) => make(source, () => passLayoutHints(source, where(source, parseFilters(filters)))),
      plan,
    );
  }

  private rearranged(change: Partial<Arrangement>): Rollup {
    return new Rollup(() => this.source, { ...this.plan, ...change }, this.levels);
  }
}

export function rollup(
  source: TableNode,
  keyNames: readonly string[],
  measures: readonly Measure[],
  includesConstituents: boolean,
): Rollup {
  checkMeasures(measures, "rollup", true);
  if (includesConstituents) refuseBlink(source, "rollup with constituents");
  return new Rollup(() => source, { keyNames, measures, includesConstituents, operations: [], groupFilters: [] });
}
