// A figure's grid, and the places of its charts.

import type { TableNode } from "../../engine/graph/table-node.ts";
import { isRecord } from "../../sources/script-data.ts";
import { countOf, optionsOf } from "../arguments/arguments.ts";
import type { Table } from "../table/table.ts";
import { nodeOf } from "../table/table-handle.ts";
import type { Chart } from "./chart.ts";
import { PICTURE_LIMITS, type Title } from "./picture.ts";

export interface FigureLayout {
  readonly rows: number;
  readonly cols: number;
  readonly title: Title | null;
  /** The last is the one that methods apply to. */
  readonly charts: readonly Chart[];
}

/** All that a chart reads. */
export function tablesIn({ series, references }: Chart): Table[] {
  return [
    ...series.flatMap(({ data }) =>
      typeof data === "function"
        ? []
        : [data.source, data.table, ...Object.values(data.extras ?? {}).filter((table) => table !== undefined)],
    ),
    ...references.map(({ data }) => ("table" in data ? data.table : [])),
  ].flat();
}

export function tablesOf(chart: Chart): TableNode[] {
  return tablesIn(chart).map(nodeOf);
}

/** Changes whenever anything that the figure shows may have. */
export function stateOf(layout: FigureLayout): string {
  return layout.charts
    .flatMap(tablesOf)
    .map((node) => node.version)
    .join();
}

/** Takes arguments by position, or by name in one object. */
export function named<Name extends string>(
  args: readonly unknown[],
  names: readonly Name[],
): { [Key in Name]?: unknown } {
  const options = isRecord(args[0]) ? args[0] : Object.fromEntries(names.map((name, index) => [name, args[index]]));
  return optionsOf(options as Record<Name, unknown>, names);
}

export function emptyLayout(args: readonly unknown[]): FigureLayout {
  const size = named(args, ["rows", "cols"]);
  const rows = countOf((size.rows ?? 1) as number, "rows");
  const cols = countOf((size.cols ?? 1) as number, "cols");
  if (rows * cols >= 1 && rows * cols <= PICTURE_LIMITS.charts) return { rows, cols, title: null, charts: [] };
  throw new RangeError(`A figure has room for 1 to ${PICTURE_LIMITS.charts} charts, not for ${rows} × ${cols}.`);
}

export function cellOf({ rows, cols, charts }: FigureLayout, args: readonly unknown[]): number {
  const { index, row, col } = named(args, args.length === 2 ? ["row", "col"] : ["index", "row", "col"]);
  const size = `Figure(${rows}, ${cols})`;
  if ((row === undefined) !== (col === undefined) || (index !== undefined && row !== undefined)) {
    throw new TypeError("newChart takes an index, or a row and a col.");
  }
  if (row !== undefined) {
    if (countOf(row as number, "row") < rows && countOf(col as number, "col") < cols)
      return Number(row) * cols + Number(col);
    throw new RangeError(`${size} has no row ${row}, col ${col}. They count from 0.`);
  }
  let free = 0;
  while (charts.some((chart) => chart.cell === free)) free++;
  const cell = countOf((index ?? free) as number, "index");
  if (cell < rows * cols) return cell;
  throw new RangeError(`${size} has no room for a chart at index ${cell}. They count from 0.`);
}
