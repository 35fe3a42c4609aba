// A rollup on both axes. Its rows are a rollup's. Each pair of a level of rows and a level of columns is an aggregation,
// in which a cell is looked up when it is read. So a tick costs what those aggregations do, however many cells there are.

import { type Column, type Columns, columnNamed, pickColumns, readColumns } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import { readOrNull } from "../../engine/columns/redirected-column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { isEqual } from "../../wasm/rows/position-math.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { type Aggregate, aggregate } from "../aggregate/aggregate.ts";
import type { Measure } from "../aggregate/aggregator.ts";
import { type FilterSpec, parseFilters } from "../conditions/filter-spec.ts";
import { exactMatches } from "../join/join-columns.ts";
import { lookupByKey } from "../join/natural-join.ts";
import { whereIn } from "../join/where-in.ts";
import { assemble, type Make } from "../parts/assembly.ts";
import { valueColumn } from "../parts/computed.ts";
import { relabel } from "../parts/relabel.ts";
import { checkColumnKeys, type TextOf, whereKeyIs } from "../reshape/column-keys.ts";
import { sort } from "../sort/sort.ts";
import { where } from "../where.ts";
import type { Family } from "./family.ts";
import { type Hierarchy, type NodeOperation, namesInFilters, picked } from "./hierarchy.ts";
import { atLevel, checkMeasures, levelsOf } from "./levels.ts";
import { DEPTH } from "./outline.ts";
import { type PivotColumn, PivotColumns, PivotNames } from "./pivot-columns.ts";
import { type Arrangement, arranged, shownColumns } from "./rollup.ts";
import { hiddenKey, type Level, stackLevels } from "./stack-levels.ts";

export interface PivotOptions {
  readonly keyNames: readonly string[];
  readonly columnNames: readonly string[];
  readonly measures: readonly Measure[];
  readonly hasTotals: boolean;
  readonly textOf: TextOf;
}

/** Pivots that are made from one another share their columns' names. */
type Plan = PivotOptions & { readonly names: PivotNames };

/** The aggregations, which pivots that differ only in their arrangement share. */
interface Cube {
  readonly source: TableNode;
  /** By the level of rows, from the top. */
  readonly totals: readonly TableNode[];
  /** By the level of rows, and then by the number of column keys, where that has cells. */
  readonly cells: readonly ReadonlyMap<number, TableNode<Aggregate>>[];
  readonly columns: PivotColumns;
}

function ascending(names: readonly string[]): (rows: TableNode) => TableNode {
  return (rows) =>
    sort(
      rows,
      names.map((name) => ({ name, descending: false })),
    );
}

function cubeOf(make: Make, source: TableNode, options: Plan): Cube {
  const { keyNames, columnNames, measures, hasTotals } = options;
  pickColumns(source.columns, [...keyNames, ...columnNames]);
  checkColumnKeys(source, columnNames);
  const fewestKeys = hasTotals ? 0 : keyNames.length;
  const totals = levelsOf(make, source, keyNames, measures, fewestKeys);
  const counts = columnNames.map((_, index) => index + 1).slice(hasTotals ? 0 : -1);
  const cells = totals.map((_, level) => {
    const cellsOf = (count: number): TableNode<Aggregate> => {
      const keys = [...keyNames.slice(0, fewestKeys + level), ...columnNames.slice(0, count)];
      const aggs = measures.map((measure) => atLevel(measure, keys));
      return make(source, () => aggregate(source, keys, aggs, { keepsIndex: true }));
    };
    return new Map(counts.map((count) => [count, cellsOf(count)]));
  });
  const highest = cells[0]?.get(columnNames.length) ?? (totals[0] as TableNode);
  const keys = make(
    make(highest, () => aggregate(highest, columnNames, [])),
    ascending(columnNames),
  );
  const outputs = [...(totals[0] as TableNode).columns.keys()].slice(keyNames.length);
  const columns = new PivotColumns(make, keys, { ...options, outputs, isPrefixed: measures.length > 1 });
  return { source, totals, cells, columns };
}

export class Pivot implements Hierarchy {
  readonly kind = "pivot";
  readonly keyNames: readonly string[];
  readonly hasTotal: boolean;
  readonly family: TableNode<Family>;
  readonly source: TableNode;
  readonly flat: TableNode;
  private readonly cube: Cube;

  constructor(
    makeCube: (make: Make) => Cube,
    private readonly plan: Plan & Arrangement,
  ) {
    const { keyNames, columnNames, operations, groupFilters } = plan;
    const inKeyOrder = { apply: ascending(keyNames), isSort: true, names: keyNames };
    let cube!: Cube;
    let flat!: TableNode;
    this.family = assemble((make) => {
      cube = makeCube(make);
      const { source, totals, cells, columns } = cube;
      const named = new Set([...operations.flatMap(({ names }) => names), ...namesInFilters(groupFilters)]);
      const present = new Map(columns.list.map((column) => [column.name, column]));
      const needed = [...named].flatMap((name) => present.get(name) ?? plan.names.columns.get(name) ?? []);
      const levels = totals.map((level, index) =>
        withColumns(make, level, cells[index] as Cube["cells"][number], needed, plan),
      );
      const shown = arranged(make, levels, { ...plan, operations: [inKeyOrder, ...operations] });
      const deepest = cells.at(-1)?.get(columnNames.length) ?? (totals.at(-1) as TableNode);
      const pairs = groupFilters.length === 0 ? [] : keyNames.map((name) => ({ name, source: name }));
      flat = make(deepest, () =>
        pairs.length === 0 ? deepest : whereIn(deepest, (shown.at(-1) as Level).table, pairs, true),
      );
      const held = [source, flat, columns.keys, ...totals, ...cells.flatMap((each) => [...each.values()])];
      return stackLevels(make, shown, keyNames.length, held);
    });
    this.cube = cube;
    this.source = this.cube.source;
    this.flat = flat;
    this.keyNames = keyNames;
    this.hasTotal = plan.hasTotals;
  }

  get hasPlainKeys(): boolean {
    return this.plan.operations.every(({ isSort }) => isSort);
  }

  get columnNames(): readonly string[] {
    return this.plan.columnNames;
  }

  /** As they are now. The same list stands until a key comes or goes. */
  get valueColumns(): readonly PivotColumn[] {
    return this.cube.columns.list;
  }

  /** A cell has no previous value, so nothing that ticks can be made from these. */
  columnsOf(outline: TableNode): Columns {
    const own = shownColumns(outline);
    const cells = this.valueColumns.map((column) => [column.name, this.cellsOf(outline, column)] as const);
    return new Map([
      ...pickColumns(own, this.keyNames),
      ...cells,
      ...picked(own, (name) => !visibleColumns(own).has(name)),
    ]);
  }

  withOperations(operations: readonly NodeOperation[]): Pivot {
    return new Pivot(() => this.cube, { ...this.plan, operations: [...this.plan.operations, ...operations] });
  }

  withGroupFilter(filters: readonly FilterSpec[]): Pivot {
    return new Pivot(() => this.cube, { ...this.plan, groupFilters: [...this.plan.groupFilters, ...filters] });
  }

  withFilter(filters: readonly FilterSpec[]): Pivot {
    const { source, plan } = this;
    return new Pivot(
      (make) =>
        cubeOf(
          make,
          make(source, () => where(source, parseFilters(filters))),
          plan,
        ),
      plan,
    );
  }

  private cellsOf(outline: TableNode, { values, output }: PivotColumn): Column {
    if (values.length === 0) return columnNamed(outline.columns, totalOf(output));
    const { keyNames, columnNames, hasTotals } = this.plan;
    const [depths, rowKeys] = [
      columnNamed(outline.columns, DEPTH),
      keyNames.map((_, index) => columnNamed(outline.columns, hiddenKey(index))),
    ];
    const columnKeys = values.map((value, part) =>
      valueColumn(columnNamed(this.source.columns, columnNames[part] as string).type, value),
    );
    const tables = this.cube.cells.map((each) => each.get(values.length) as TableNode<Aggregate>);
    const { type } = columnNamed((tables[0] as TableNode).columns, output);
    const read = (ids: Batch): Vector => {
      const [depth, cells] = [depths.read(ids, false), Vector.nulls(ids.wasm, type.storage, ids.count)];
      for (const [level, { operator, columns }] of tables.entries()) {
        const mask = isEqual(depth, level + 1);
        const rows = ids.filter(mask);
        if (rows.count === 0) continue;
        const keys = readColumns([...rowKeys.slice(0, hasTotals ? level : undefined), ...columnKeys], rows, false);
        readOrNull(columnNamed(columns, output), operator.find(keys, rows.count), false).spreadInto(cells, mask);
      }
      return cells;
    };
    return { type, readCost: 1, read: (ids) => ids.wasm.scratch.keeping(() => read(ids)) };
  }
}

/** The hidden name of an output's total for each row. */
function totalOf(output: string): string {
  return `total ${output}`;
}

/** A level of rows, with those of the pivot's columns that its sorts and filters need as ones that tick. */
function withColumns(
  make: Make,
  level: TableNode,
  cells: Cube["cells"][number],
  needed: readonly PivotColumn[],
  { keyNames, columnNames }: PivotOptions,
): TableNode {
  const renamed = (name: string): string => (keyNames.includes(name) ? name : totalOf(name));
  const columns = new Map(Array.from(level.columns, ([name, column]) => [renamed(name), column]));
  for (const { name, values, output } of needed) {
    if (values.length === 0) columns.set(name, columnNamed(level.columns, output));
  }
  let rows = make(level, () => relabel(level, { columns }));
  for (const { name, values, output } of needed) {
    const all = cells.get(values.length);
    if (all === undefined) continue;
    const own = make(all, () => whereKeyIs(all, columnNames.slice(0, values.length), values));
    const pairs = keyNames.filter((key) => all.columns.has(key)).map((key) => ({ name: key, source: key }));
    const added = new Map([[name, columnNamed(own.columns, output)]]);
    rows = make(rows, (left) => lookupByKey(left, own, "first", { matches: exactMatches(left, own, pairs), added }));
  }
  return rows;
}

export function pivot(source: TableNode, options: PivotOptions): Pivot {
  checkMeasures(options.measures, "pivot", false);
  const plan = { ...options, names: new PivotNames(options.keyNames), operations: [], groupFilters: [] };
  return new Pivot((make) => cubeOf(make, source, plan), plan);
}
