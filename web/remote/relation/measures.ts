// The aggregations. Nulls are skipped, a group without values gives null, and a NaN spreads.

import { type DataType, DOUBLE, INT, LONG, STRING } from "../../engine/types/data-type.ts";
import type { AggMethod } from "../../operators/aggregate/method.ts";
import { convert, floating, wrapped } from "../formula/numbers.ts";
import { double } from "../sql/literals.ts";
import { and, call, choose, FALSE, not, or, overElements, type Sql, sql, TRUE } from "../sql/sql.ts";
import {
  ascendingPartsOf,
  equalityPartsOf,
  fromUtf16Order,
  inUtf16Order,
  type OrderPart,
  orderOf,
  partsOfTuple,
  tupleOf,
  valueOfParts,
} from "../values/ordering.ts";
import {
  filled,
  greatestOf,
  isFloat,
  isNaNOf,
  isThere,
  mostOf,
  nullWhere,
  present,
  type Value,
} from "../values/value.ts";
import type { Grouping } from "./grouping.ts";
import { refuseUnordered, scalarNamed } from "./relation.ts";
import { shareOf } from "./slices.ts";

/** `type` is that of the output, and `sentinel` the method's in that type. */
export interface Measuring {
  readonly grouping: Grouping;
  readonly method: AggMethod;
  readonly type: DataType;
  readonly sentinel: () => Value;
}

type Measure = (value: Value, measuring: Measuring) => Value;

const NAN: Sql = double(Number.NaN);
/** The server's exact quantile is at `floor(level × n)`, so this level finds the lower of two middle values. */
const BELOW_HALF = "(0.4999999999999)";
const DIGEST_STEPS = 100;

function countOf(grouping: Grouping, counts: Sql): Sql {
  return counts === TRUE ? grouping.rowCount : grouping.over("count", [], counts);
}

function isEmpty(grouping: Grouping, counts: Sql): Sql {
  return counts === TRUE && !grouping.mayBeEmpty ? FALSE : sql`(${countOf(grouping, counts)} = 0)`;
}

function doubleOf(value: Value): Sql {
  return convert(filled(value), DOUBLE).sql;
}

/** The compensated sum is nearly exact, but makes NaN of an infinity. */
function floatingSum(grouping: Grouping, terms: Sql, counts: Sql): Sql {
  const plain = grouping.over("sum", [terms], counts);
  return choose(call("isFinite", plain), grouping.over("sumKahan", [terms], counts), plain);
}

function integerSum(grouping: Grouping, terms: Sql): Value {
  return wrapped(LONG, grouping.over("sum", [terms]), greatestOf(LONG) + 1n, false);
}

function spreadingNaN(grouping: Grouping, source: Value, result: Value): Value {
  if (!isFloat(source.type)) return result;
  return floating(result.type, choose(grouping.over("max", [isNaNOf(source)]), NAN, convert(result, DOUBLE).sql));
}

function ofValues(compute: Measure): Measure {
  return (value, measuring) => nullWhere(isEmpty(measuring.grouping, isThere(value)), compute(value, measuring));
}

function sum(isAbsolute: boolean): Measure {
  return ofValues((value, { grouping, type }) => {
    const number = isFloat(type) ? doubleOf(value) : filled(value).sql;
    const terms = isAbsolute ? call("abs", number) : number;
    return isFloat(type) ? floating(type, floatingSum(grouping, terms, TRUE)) : integerSum(grouping, terms);
  });
}

const avg: Measure = ofValues((value, { grouping }) => {
  const isSmall = !isFloat(value.type) && mostOf(value) <= greatestOf(INT);
  const total = isSmall ? grouping.over("sum", [filled(value).sql]) : floatingSum(grouping, doubleOf(value), TRUE);
  return present(DOUBLE, sql`(${total} / ${countOf(grouping, isThere(value))})`);
});

function variance(takesRoot: boolean): Measure {
  return ofValues((value, { grouping }) => {
    const [number, counts] = [doubleOf(value), isThere(value)];
    const hasInfinity = isFloat(value.type) ? grouping.over("max", [sql`(NOT isFinite(${number}))`]) : FALSE;
    const isUndefined = or(sql`(${countOf(grouping, counts)} = 1)`, hasInfinity);
    const result = choose(isUndefined, NAN, call("abs", grouping.over("varSampStable", [number], counts)));
    return present(DOUBLE, takesRoot ? call("sqrt", result) : result);
  });
}

function weighted(averages: boolean): Measure {
  return (value, { grouping, method, type }) => {
    const weight = grouping.source.columns.get(method.weight as string) as Value;
    const counts = and(isThere(value), isThere(weight));
    if (type === LONG)
      return nullWhere(
        isEmpty(grouping, counts),
        integerSum(grouping, sql`(toInt64(${filled(value).sql}) * ${filled(weight).sql})`),
      );
    const total = floatingSum(grouping, sql`(${doubleOf(value)} * ${doubleOf(weight)})`, counts);
    const result = averages ? sql`(${total} / ${floatingSum(grouping, doubleOf(weight), counts)})` : total;
    return nullWhere(isEmpty(grouping, counts), present(DOUBLE, result));
  };
}

/** What ascends as the value does, null and NaN aside, and the way back. */
function sortable(value: Value): readonly [Sql, (each: Sql) => Sql] {
  const { sql: body } = filled(value);
  return value.type === STRING ? [inUtf16Order(body), fromUtf16Order] : [body, (each) => each];
}

function extreme(name: string): Measure {
  return ofValues((value, { grouping, type }) => {
    const [body, restore] = sortable(value);
    return spreadingNaN(
      grouping,
      value,
      present(type, restore(grouping.over(name, [body], isThere(value))), value.most),
    );
  });
}

function midpoint(type: DataType, low: Sql, high: Sql): Sql {
  const halves = sql`(toFloat64(${low}) / 2 + toFloat64(${high}) / 2)`;
  if (isFloat(type))
    return choose(sql`isFinite(toFloat64(${low}) + ${high})`, sql`((toFloat64(${low}) + ${high}) / 2)`, halves);
  return choose(sql`(abs(${halves}) < 4e18)`, sql`(toFloat64(toInt64(${low}) + ${high}) / 2)`, halves);
}

/** The place, from 1, of the sorted value that is nearest to a fraction. */
function nearestPlace(fraction: Sql, count: Sql): Sql {
  return sql`(intDiv(${shareOf(fraction, sql`(greatest(toInt64(${count}) - 1, 0) * 2)`)} + 1, toInt64(2)) + 1)`;
}

function sortedValues(grouping: Grouping, body: Sql, counts: Sql): Sql {
  return call("arraySort", grouping.over("groupArray", [body], counts));
}

const percentile: Measure = ofValues((value, { grouping, method, type }) => {
  const [body, restore] = sortable(value);
  const counts = isThere(value);
  const averages = method.averages === true && isFloat(type);
  const finish = (low: Sql, high: Sql): Value =>
    spreadingNaN(
      grouping,
      value,
      averages ? floating(type, midpoint(value.type, low, high)) : present(type, restore(high)),
    );
  // It selects where the other sorts, and can be merged from shards at any size.
  if (method.fraction === 0.5 && value.type !== STRING)
    return finish(
      ...([BELOW_HALF, "(0.5)"].map((level) => grouping.over("quantileExact", [body], counts, level)) as [Sql, Sql]),
    );
  const all = sortedValues(grouping, body, counts);
  const [fraction, count] = [double(method.fraction as number), countOf(grouping, counts)];
  const at = (place: Sql): Sql => call("arrayElement", all, place);
  if (!averages) return finish(all, at(nearestPlace(fraction, count)));
  const place = sql`(${shareOf(fraction, sql`greatest(toInt64(${count}) - 1, 0)`)} + 1)`;
  return finish(at(place), at(sql`(${place} + (${place} * 2 = ${count}))`));
});

function isNumber(value: Value): Sql {
  return and(isThere(value), not(isNaNOf(value)));
}

function numberAt(grouping: Grouping, value: Value): (fraction: Sql) => Sql {
  const counts = isNumber(value);
  const [all, count] = [sortedValues(grouping, doubleOf(value), counts), countOf(grouping, counts)];
  return (fraction) => call("arrayElement", all, nearestPlace(fraction, count));
}

const digest: Measure = (value, { grouping, type }) => {
  const steps = sql`range(${DIGEST_STEPS + 1} * (${countOf(grouping, isNumber(value))} > 0))`;
  const at = numberAt(grouping, value);
  return {
    sql: overElements("arrayMap", steps, (step) => at(sql`(${step} / ${DIGEST_STEPS})`)),
    type,
    isNullable: true,
  };
};

function distinctRows(value: Value, { includesNulls }: AggMethod): Sql {
  return includesNulls ? TRUE : isNumber(value);
}

function distinctCount(value: Value, { grouping, method }: Measuring): Sql {
  const parts = equalityPartsOf(value);
  return grouping.over("uniqExact", method.includesNulls ? parts : parts.slice(-1), distinctRows(value, method));
}

const distinct: Measure = (value, { grouping, method, type }) => {
  const parts = ascendingPartsOf(value);
  const all = call("arraySort", grouping.over("groupUniqArray", [tupleOf(parts)], distinctRows(value, method)));
  const restore = (each: Sql): Sql => valueOfParts(value, partsOfTuple(each, parts.length)).sql;
  return { sql: overElements("arrayMap", all, restore), type, isNullable: true };
};

const unique: Measure = (value, measuring) => {
  const { grouping, method, type } = measuring;
  const counts = distinctRows(value, method);
  const parts = ascendingPartsOf(value).map((part) => grouping.over("any", [part], counts));
  const only = choose(
    sql`(${distinctCount(value, measuring)} > 1)`,
    measuring.sentinel().sql,
    valueOfParts(value, parts).sql,
  );
  return nullWhere(isEmpty(grouping, counts), { sql: only, type, isNullable: true });
};

function edgeRow(isLast: boolean): Measure {
  return (value, { grouping, method }) => {
    const keys = (method.sortNames ?? []).flatMap((name) =>
      orderOf(scalarNamed(grouping.source, name, "Sorting by"), false),
    );
    if (keys.length === 0 && !grouping.hasInnerOrder)
      refuseUnordered(`The ${isLast ? "last" : "first"} row of a group`);
    const order: OrderPart[] = [...keys, ...grouping.innerOrder];
    const picked = grouping.pick(value, order, isLast);
    return value.type.element === undefined ? nullWhere(isEmpty(grouping, TRUE), picked) : picked;
  };
}

const group: Measure = (value, { grouping, type }) => {
  const order = grouping.innerOrder;
  const rank = grouping.rankOf(order);
  const pairs = grouping.over("groupArray", [call("tuple", value.sql, ...(order.length > 0 ? [rank.sql] : []))]);
  const sorter = rank.descending ? "arrayReverseSort" : "arraySort";
  const inOrder = order.length > 0 ? overElements(sorter, pairs, (pair) => sql`tupleElement(${pair}, 2)`) : pairs;
  return { sql: overElements("arrayMap", inOrder, (pair) => sql`tupleElement(${pair}, 1)`), type, isNullable: true };
};

/** These take a column of arrays too. */
export const PICKS: Readonly<Record<string, Measure>> = {
  first: edgeRow(false),
  last: edgeRow(true),
  freeze: edgeRow(false),
  sortedFirst: edgeRow(false),
  sortedLast: edgeRow(true),
};

export const MEASURES: Readonly<Record<string, Measure>> = {
  ...PICKS,
  sum: sum(false),
  absSum: sum(true),
  avg,
  var: variance(false),
  std: variance(true),
  wsum: weighted(false),
  wavg: weighted(true),
  min: extreme("min"),
  max: extreme("max"),
  percentile,
  approximatePercentile: (value, { grouping, method }) =>
    nullWhere(
      isEmpty(grouping, isNumber(value)),
      present(DOUBLE, numberAt(grouping, value)(double(method.fraction as number))),
    ),
  tDigest: digest,
  countDistinct: (value, measuring) =>
    nullWhere(
      isEmpty(measuring.grouping, distinctRows(value, measuring.method)),
      present(LONG, call("toInt64", distinctCount(value, measuring))),
    ),
  distinct,
  unique,
  group,
};

/** The number of rows that meet a condition. */
export function rowsWhere(grouping: Grouping, condition: Sql): Value {
  return present(LONG, call("toInt64", countOf(grouping, condition)), 2n ** 50n);
}
