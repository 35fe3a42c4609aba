// Operations that only drop, rename and reorder columns. They cost nothing in a cycle.

import { type Column, type Columns, columnNamed, pickColumns } from "../engine/columns/column.ts";
import { checkColumnName } from "../engine/columns/column-name.ts";
import { formatColumnsOf, visibleColumns, WHOLE_ROW } from "../engine/columns/format-column.ts";
import type { TableNode } from "../engine/graph/table-node.ts";
import type { Pair } from "./parts/column-pair.ts";
import { relabel } from "./parts/relabel.ts";

/** The formats of the row and of the pairs' sources, under the pairs' names. */
export function formatsOf(columns: Columns, pairs: readonly Pair[]): [string, Column][] {
  return [...pairs, { name: WHOLE_ROW, source: WHOLE_ROW }].flatMap(({ name, source }) =>
    formatColumnsOf(source).flatMap((format, index): [string, Column][] => {
      const column = columns.get(format);
      return column === undefined ? [] : [[formatColumnsOf(name)[index] as string, column]];
    }),
  );
}

function projectPairs(parent: TableNode, pairs: readonly Pair[]): TableNode {
  const columns = pairs.map(({ name, source }): [string, Column] => [name, columnNamed(parent.columns, source)]);
  return relabel(parent, { columns: new Map([...columns, ...formatsOf(parent.columns, pairs)]) });
}

function unchangedPairs(parent: TableNode): Pair[] {
  return Array.from(visibleColumns(parent.columns).keys(), (name) => ({ name, source: name }));
}

/** Checks renames, and gives every column that they leave. One whose name is taken over is dropped. */
function afterRenames(parent: TableNode, renames: readonly Pair[]): Pair[] {
  pickColumns(
    parent.columns,
    renames.map((pair) => pair.source),
  );
  const names = new Set<string>();
  for (const { name } of renames) {
    if (names.has(checkColumnName(name))) throw new Error(`Two columns cannot both be named "${name}".`);
    names.add(name);
  }
  const bySource = new Map(renames.map((pair) => [pair.source, pair]));
  return unchangedPairs(parent).flatMap((pair) => bySource.get(pair.source) ?? (names.has(pair.name) ? [] : pair));
}

export function dropColumns(parent: TableNode, names: readonly string[]): TableNode {
  const dropped = pickColumns(parent.columns, [...new Set(names)]);
  return projectPairs(
    parent,
    unchangedPairs(parent).filter(({ name }) => !dropped.has(name)),
  );
}

export function renameColumns(parent: TableNode, pairs: readonly Pair[]): TableNode {
  return projectPairs(parent, afterRenames(parent, pairs));
}

/** The moved columns form a block that starts at `index`, or as near to it as there is room. */
export function moveColumns(parent: TableNode, index: number, moved: readonly Pair[]): TableNode {
  const others = afterRenames(parent, moved).filter((pair) => !moved.includes(pair));
  others.splice(Math.max(index, 0), 0, ...moved);
  return projectPairs(parent, others);
}

export function restrictSortTo(parent: TableNode, names: readonly string[]): TableNode {
  return relabel(parent, { sortableColumns: new Set(pickColumns(parent.columns, names).keys()) });
}
