// A small local table as the other side of a join: its values travel in the query's text.

import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { LONG } from "../../engine/types/data-type.ts";
import { Sql, StoredName, sql } from "../sql/sql.ts";
import { orderOf } from "../values/ordering.ts";
import {
  bareText,
  type Constant,
  constantOfCell,
  isScalar,
  present,
  serverNameOf,
  type Value,
} from "../values/value.ts";
import { type Relation, relationOver } from "./relation.ts";

export const MOST_LOCAL_ROWS = 10_000;

/** A bare number that large is unsigned, and has no common type with a negative one. */
function itemText(constant: Constant, hasNegative: boolean): string {
  return hasNegative && typeof constant === "bigint" && constant >= 2n ** 32n
    ? `toInt64(${constant})`
    : bareText(constant);
}

export function relationOfRows({ isTicking, rows, columns, engine }: TableNode): Relation {
  const advice = "To join on this side instead, fetch the remote table first.";
  if (isTicking) throw new Error(`A ticking table cannot be sent to ClickHouse. Pass its snapshot(). ${advice}`);
  if (rows.size > MOST_LOCAL_ROWS)
    throw new RangeError(
      `A table that is sent to ClickHouse can have ${MOST_LOCAL_ROWS.toLocaleString("en-US")} rows at most. ${advice}`,
    );
  const position = new StoredName("position");
  const values = new Map<string, Value>();
  for (const [name, column] of visibleColumns(columns)) {
    const { type } = column;
    if (!isScalar(type))
      throw new TypeError(`The ${type.name} column "${name}" cannot be sent to ClickHouse. Leave it out with view.`);
    const items: Constant[] = [];
    rows.forEachBatch((ids) => {
      for (const cell of column.read(ids, false).cells().slice())
        items.push(constantOfCell(type, cell, engine.wasm.pool));
    });
    const isNullable = items.includes(null);
    const hasNegative = items.some((item) => typeof item === "bigint" && item < 0n);
    const element = isNullable ? `Nullable(${serverNameOf(type)})` : serverNameOf(type);
    const list = new Sql([
      `CAST([${items.map((item) => itemText(item, hasNegative)).join(",")}] AS Array(${element}))`,
    ]);
    values.set(name, { sql: sql`arrayElement(${list}, ${position} + 1)`, type, isNullable });
  }
  const text = `(SELECT toInt64(arrayJoin(range(${rows.size}))) AS position)`;
  return relationOver(
    { kind: "text", text, names: [position.name] },
    { columns: values, order: orderOf(present(LONG, position), false), key: [position] },
  );
}
