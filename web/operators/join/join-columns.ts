// Reading a join's lists of matches and of columns to add.

import { type Column, type Columns, columnNamed } from "../../engine/columns/column.ts";
import { checkColumnName } from "../../engine/columns/column-name.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { DataType } from "../../engine/types/data-type.ts";
import type { Pair } from "../parts/column-pair.ts";
import { commonTypeOf, keyPartsOf } from "./key-types.ts";

/** A pair's name is the left column's, and its source the right's. */
export interface Match extends Pair {
  readonly left: Column;
  readonly right: Column;
  /** The type in which the two meet. */
  readonly type: DataType;
  /** What is compared of each. */
  readonly leftParts: readonly Column[];
  readonly rightParts: readonly Column[];
}

function sideColumn(table: TableNode, name: string, side: string): Column {
  try {
    return columnNamed(table.columns, name);
  } catch (error) {
    throw new Error(`In the ${side} table: ${(error as Error).message}`);
  }
}

export function matchOf(left: TableNode, right: TableNode, pair: Pair): Match {
  const a = sideColumn(left, pair.name, "left");
  const b = sideColumn(right, pair.source, "right");
  const type = commonTypeOf([a.type, b.type]);
  if (type === undefined) {
    throw new TypeError(
      `Matched columns need the same type, or to be numbers, but "${pair.name}" on the left is ${a.type.name} and "${pair.source}" on the right is ${b.type.name}.`,
    );
  }
  return {
    ...pair,
    left: a,
    right: b,
    type,
    leftParts: keyPartsOf(a, [a, b], type),
    rightParts: keyPartsOf(b, [a, b], type),
  };
}

/** The columns that each side is grouped by. */
export function keysOf(matches: readonly Match[]): { readonly left: Column[]; readonly right: Column[] } {
  return { left: matches.flatMap((match) => match.leftParts), right: matches.flatMap((match) => match.rightParts) };
}

export function exactMatches(left: TableNode, right: TableNode, pairs: readonly Pair[]): Match[] {
  return pairs.map((pair) => matchOf(left, right, pair));
}

/** With none listed, every right column that is not named like a matched left one. */
export function pairsToAdd(right: TableNode, matches: readonly Pair[], listed: readonly Pair[]): readonly Pair[] {
  if (listed.length > 0) return listed;
  const names = [...visibleColumns(right.columns).keys()].filter(
    (name) => !matches.some((match) => match.name === name),
  );
  return names.map((name) => ({ name, source: name }));
}

/** The right columns to add, under their names in the result. */
export function addedColumns(left: Columns, right: TableNode, pairs: readonly Pair[]): Columns {
  const added = new Map<string, Column>();
  for (const { name, source } of pairs) {
    const column = sideColumn(right, source, "right");
    if (left.has(checkColumnName(name)) || added.has(name)) {
      throw new Error(
        `The result would have two columns named "${name}". List the columns to add, and rename one: "Other${name} = ${source}".`,
      );
    }
    added.set(name, column);
  }
  return added;
}
