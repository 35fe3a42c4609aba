// Reading a join's lists of matches and of columns to add.

import { type Column, type Columns, columnNamed } from "../../engine/column.ts";
import { checkColumnName } from "../../engine/column-name.ts";
import { visibleColumns } from "../../engine/format-column.ts";
import type { TableNode } from "../../engine/table-node.ts";
import { type Pair, parsePair } from "../column-pair.ts";

/** A pair's name is the left column's, and its source the right's. */
export interface Match extends Pair {
  readonly left: Column;
  readonly right: Column;
}

function sideColumn(table: TableNode, name: string, side: string): Column {
  try {
    return columnNamed(table.columns, name);
  } catch (error) {
    throw new Error(`In the ${side} table: ${(error as Error).message}`);
  }
}

export function matchOf(left: TableNode, right: TableNode, pair: Pair): Match {
  const match = { ...pair, left: sideColumn(left, pair.name, "left"), right: sideColumn(right, pair.source, "right") };
  if (match.left.type.name === match.right.type.name) return match;
  throw new TypeError(
    `Matched columns need the same type, but "${pair.name}" on the left is ${match.left.type.name} and "${pair.source}" on the right is ${match.right.type.name}.`,
  );
}

export function exactMatches(left: TableNode, right: TableNode, texts: readonly string[]): Match[] {
  return texts.map((text) => {
    if (/[<>]/.test(text)) throw new Error(`Expected "Name" or "Left = Right", but got "${text}".`);
    return matchOf(left, right, parsePair(text));
  });
}

/** With none listed, every right column that is not named like a matched left one. */
export function pairsToAdd(right: TableNode, matches: readonly Pair[], listed: readonly string[]): Pair[] {
  if (listed.length > 0) return listed.map(parsePair);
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
