// Joins and whereIn. Keys meet as parts that are never NULL, since null matches null, and so does NaN.

import { BOOLEAN, DOUBLE, LONG, STRING } from "../../engine/types/data-type.ts";
import type { StampPair } from "../../operators/join/as-of-join.ts";
import type { DuplicateRule } from "../../operators/join/natural-join.ts";
import type { Pair } from "../../operators/parts/column-pair.ts";
import { convert } from "../formula/numbers.ts";
import { type Dialect, failingWhere, refusalOf } from "../sql/dialect.ts";
import { call, FALSE, type Match, not, type Sql, Subquery, sql, TRUE } from "../sql/sql.ts";
import { equalityPartsOf, reversed, tupleOf } from "../values/ordering.ts";
import { longRankOf } from "../values/ranks.ts";
import { filled, isFloat, present, type Value } from "../values/value.ts";
import { groupingOf } from "./aggregate.ts";
import { Grouping } from "./grouping.ts";
import {
  Closed,
  filtered,
  isOrdered,
  mapValues,
  type Relation,
  refuseUnordered,
  relationOver,
  scalarNamed,
  settled,
} from "./relation.ts";
import { limited } from "./slices.ts";

export interface Joining {
  readonly dialect: Dialect;
  readonly left: Relation;
  readonly right: Relation;
  readonly on: readonly Pair[];
  readonly adds: readonly Pair[];
}

/** What is compared of each side. */
type Keys = readonly [left: Sql[], right: Sql[]];

/** No double holds every long, so beside a floating key, a long also says whether its double is exact. */
function partsBeside(value: Value, other: Value): Sql[] {
  const types = [value.type, other.type];
  const isMixed = types.some(isFloat);
  const key = isMixed ? convert(value, DOUBLE) : value;
  const parts = equalityPartsOf(key, value.isNullable || other.isNullable).map((part, index, all) =>
    index === all.length - 1 && (isMixed || key.type === STRING) ? part : call("toInt64", part),
  );
  if (!isMixed || !types.includes(LONG)) return parts;
  return [...parts, call("toInt64", value.type === LONG ? sql`(${filled(key).sql} != ${filled(value).sql})` : FALSE)];
}

function valuesOf({ left, right }: Pick<Joining, "left" | "right">, { name, source }: Pair): readonly [Value, Value] {
  return [scalarNamed(left, name, "Matching"), scalarNamed(right, source, "Matching")];
}

function keysOf(joining: Pick<Joining, "left" | "right" | "on">): Keys {
  const pairs = joining.on.map((pair) => valuesOf(joining, pair));
  if (pairs.length === 0) return [[sql`toInt64(0)`], [sql`toInt64(0)`]];
  return [pairs.flatMap(([a, b]) => partsBeside(a, b)), pairs.flatMap(([a, b]) => partsBeside(b, a))];
}

/** The same value, which the server does not take for a constant. */
function varying(expression: Sql): Sql {
  return expression.isUniform ? call("materialize", expression) : expression;
}

/** Keeps the columns of both sides, so the right must have only those to add. `last` compares the last of the keys. */
function joined(sides: readonly [Relation, Relation], keys: Keys, method: string, last: string = "="): Relation {
  const [left, right] = sides.map((side) => new Closed(side)) as [Closed, Closed];
  const on = keys[0].map(
    (part, index, all): Match => ({
      left: left.output(varying(part)),
      operator: index === all.length - 1 ? last : "=",
      right: right.output(varying(keys[1][index] as Sql)),
    }),
  );
  const isInner = method.endsWith("INNER");
  const orMissing = (value: Value, name: string): Value => {
    if (value.type.element === undefined)
      return {
        sql: right.output(call("toNullable", varying(value.sql))),
        type: value.type,
        isNullable: true,
        most: value.most,
      };
    if (!value.isNullable)
      throw new Error(refusalOf(`A join that adds the array column "${name}", which may have no match,`));
    return right.value(value);
  };
  const added = isInner ? right.columns : mapValues(sides[1].columns, orMissing);
  const [leftKey, rightKey] = [left.key, isInner ? right.key : []];
  return relationOver(
    { kind: "join", left: left.select, right: right.select, method, on },
    {
      columns: new Map([...left.columns, ...added]),
      order: isInner && isOrdered(sides[0]) ? [...left.order, ...right.order] : left.order,
      key: leftKey && rightKey && [...leftKey, ...rightKey],
    },
  );
}

function toAdd({ right, adds }: Joining): Map<string, Value> {
  return new Map(adds.map(({ name, source }) => [name, right.columns.get(source) as Value]));
}

/** The right side with one row for each key, and its keys. Parts are all grouped as they are, so any type does for them. */
function onePerKey(joining: Joining, keys: readonly Sql[], isLast: boolean | undefined): [Relation, Sql[], Grouping] {
  const grouping = new Grouping(
    joining.dialect,
    joining.right,
    keys.map((part) => present(BOOLEAN, part)),
  );
  const order = isLast === undefined ? [] : grouping.innerOrder;
  const columns = mapValues(toAdd(joining), (value) => grouping.pick(value, order, isLast === true));
  return [grouping.resultWith(columns), grouping.keys.map((key) => key.sql), grouping];
}

/** No column can have this name. */
const MATCH_COUNT = "#matches";

export function naturalJoin(joining: Joining, rule: DuplicateRule): Relation {
  const { dialect, left, on } = joining;
  const chooses = rule === "first" || rule === "last";
  if (chooses && !isOrdered(joining.right)) refuseUnordered(`The ${rule} match of a join`);
  const [leftKeys, rightKeys] = keysOf(joining);
  const [right, keys, { rowCount }] = onePerKey(joining, rightKeys, chooses ? rule === "last" : undefined);
  const counted = {
    ...right,
    columns: new Map(right.columns).set(MATCH_COUNT, present(LONG, call("toInt64", rowCount))),
  };
  const result = joined([left, counted], [leftKeys, keys], "ALL LEFT");
  const count = filled(result.columns.get(MATCH_COUNT) as Value).sql;
  const subject = on.length === 0 ? "A left row" : `A value of ${on.map(({ name }) => name).join(", ")}`;
  const checks = [
    ...(chooses
      ? []
      : [
          failingWhere(
            sql`(${count} > 1)`,
            `${subject} has several rows on the right of a join. Use lastBy on the right table first, or use join, which keeps every match.`,
            dialect,
          ),
        ]),
    ...(rule === "exactlyOne"
      ? [failingWhere(sql`(${count} = 0)`, `${subject} has no row on the right of an exact join.`, dialect)]
      : []),
  ];
  return filtered(result, TRUE, checks.map(not));
}

export function innerJoin(joining: Joining): Relation {
  return joined([joining.left, { ...joining.right, columns: toAdd(joining) }], keysOf(joining), "ALL INNER");
}

export function asOfJoin(joining: Joining, stamp: StampPair): Relation {
  const { dialect, left } = joining;
  if (dialect.isLegacy) throw new Error(refusalOf("An as-of join", dialect));
  const stamps = valuesOf(joining, stamp);
  const types = stamps.map(({ type }) => type);
  if (types.includes(STRING) || (types.includes(LONG) && types.some(isFloat)))
    throw new Error(refusalOf(`An as-of join of a ${types[0]?.name} with a ${types[1]?.name}`));
  const [leftStamp, rightStamp] = stamps.map((value) =>
    longRankOf(types.some(isFloat) ? convert(value, DOUBLE) : value),
  ) as [Sql, Sql];
  const [leftKeys, rightKeys] = keysOf(joining);
  // The server takes any of the rows with an equal stamp.
  const [right, keys] = onePerKey(joining, [...rightKeys, rightStamp], stamp.looksBack);
  const operator = (stamp.looksBack ? ">" : "<") + (stamp.isStrict ? "" : "=");
  return joined([left, right], [[...leftKeys, leftStamp], keys], "ASOF LEFT", operator);
}

export function whereIn(left: Relation, right: Relation, on: readonly Pair[], keepsMembers: boolean): Relation {
  const [leftKeys, rightKeys] = keysOf({ left, right, on });
  const members = new Subquery(new Closed(right).select, rightKeys);
  // Without GLOBAL, each shard would look only in its own part of the set.
  const isMember = sql`(${varying(tupleOf(leftKeys))} GLOBAL IN ${members})`;
  return filtered(left, keepsMembers ? isMember : not(isMember));
}

/** headBy and tailBy: the groups in their order, joined to the rows that each keeps. */
export function sliceBy(
  dialect: Dialect,
  relation: Relation,
  count: number,
  names: readonly string[],
  isTail: boolean,
): Relation {
  const operation = isTail ? "tailBy" : "headBy";
  if (dialect.isLegacy) throw new Error(refusalOf(operation, dialect));
  const grouping = groupingOf(dialect, relation, names);
  if (!grouping.hasInnerOrder) refuseUnordered(operation);
  const keys = names.map((name) => relation.columns.get(name) as Value).filter((key) => !key.sql.isUniform);
  if (keys.length === 0) return limited(relation, 0, count, isTail);
  const fixed = settled(relation);
  const limitBy = { count, keys: keys.flatMap((key) => equalityPartsOf(key)) };
  const right = new Closed(fixed, { orderBy: isTail ? reversed(fixed.order) : fixed.order, limitBy }).reopened;
  const left = grouping.resultWith(new Map(names.map((name, index) => [name, grouping.keys[index] as Value])));
  const on = names.map((name) => ({ name, source: name }));
  return joined([left, right], keysOf({ left, right, on }), "ALL INNER");
}
