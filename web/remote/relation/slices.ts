// Windows of positions.

import { LONG } from "../../engine/types/data-type.ts";
import { double } from "../sql/literals.ts";
import { FALSE, FENCE, negated, pinned, type Sql, Subquery, sql } from "../sql/sql.ts";
import { orderOf, reversed } from "../values/ordering.ts";
import { present } from "../values/value.ts";
import { Closed, filtered, isOrdered, type Relation, refuseUnordered, settled } from "./relation.ts";

/** A fraction of a count, rounded down, as the kernel `shareOf` has it. */
export function shareOf(fraction: Sql, count: Sql): Sql {
  const share = sql`floor(${fraction} * ${count} + 0.5)`;
  return sql`toInt64(${share} - (${share} / ${count} > ${fraction}))`;
}

/** Numbers the rows in their order, or with none as they come. */
export function numbered(relation: Relation): { readonly relation: Relation; readonly position: Sql } {
  const closed = new Closed(new Closed(relation, { orderBy: relation.order, limit: FENCE }).reopened);
  const position = closed.output(pinned(sql`toInt64(rowNumberInAllBlocks())`));
  const { key } = closed;
  const order = [...orderOf(present(LONG, position), false), ...(key === undefined ? [] : closed.order)];
  return { position, relation: { ...closed.reopened, order, key: key ?? [position] } };
}

/** Of rows that have no order, it takes any. */
export function limited(relation: Relation, offset: number, count: number, isFromEnd: boolean): Relation {
  // To a legacy server, a limit of 0 is none.
  if (count <= 0) return filtered(relation, FALSE);
  const fixed = isOrdered(relation) ? settled(relation) : relation;
  const orderBy = isFromEnd ? reversed(fixed.order) : fixed.order;
  return new Closed(fixed, { orderBy, limit: { offset, count } }).reopened;
}

function inOrder(relation: Relation, operation: string): Relation {
  return isOrdered(relation) ? relation : refuseUnordered(operation);
}

/** For ends that depend on the number of rows. */
function between(relation: Relation, ends: (size: Sql) => readonly [Sql, Sql]): Relation {
  const rowCount = new Subquery(new Closed(relation).select, [pinned(sql`count()`)]);
  const [start, end] = ends(sql`toInt64(assumeNotNull(${rowCount}))`);
  const { relation: rows, position } = numbered(settled(relation));
  return filtered(rows, sql`(${position} >= ${start} AND ${position} < ${end})`);
}

export function tail(relation: Relation, count: number): Relation {
  return limited(inOrder(relation, "tail"), 0, count, true);
}

export function reverse(relation: Relation): Relation {
  return { ...relation, order: reversed(inOrder(relation, "reverse").order) };
}

export function slice(relation: Relation, first: number, last: number): Relation {
  if (first >= 0 && last >= 0) return limited(relation, first, last - first, false);
  inOrder(relation, "A slice from the end");
  if (first < 0 && last <= 0) return limited(relation, Math.abs(last), last - first, true);
  const place = (bound: number, size: Sql): Sql => (bound < 0 ? sql`(${size} + ${bound})` : sql`${bound}`);
  return between(relation, (size) => [place(first, size), place(last, size)]);
}

export function endShare(relation: Relation, fraction: number, isTail: boolean): Relation {
  return between(inOrder(relation, isTail ? "tailPct" : "headPct"), (size) => {
    const count = negated(shareOf(double(-fraction), size));
    return isTail ? [sql`(${size} - ${count})`, size] : [sql`0`, count];
  });
}

export function slicePct(relation: Relation, first: number, last: number): Relation {
  return between(inOrder(relation, "slicePct"), (size) => [shareOf(double(first), size), shareOf(double(last), size)]);
}
