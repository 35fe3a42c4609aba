// The operations of a remote table. Each is first done on a local table with the same columns and no rows. That checks
// the arguments in the same words, and gives the result's names and types, so only the SQL is left to do here.

import type { Columns } from "../../engine/columns/column.ts";
import { parseAssignment, parseFlag } from "../../formula/syntax/query-string.ts";
import { parseFilters } from "../../operators/conditions/filter-spec.ts";
import { type Pair, parsePair } from "../../operators/parts/column-pair.ts";
import { aggregate, type Wanted } from "../../remote/relation/aggregate.ts";
import { type Translating, update, where } from "../../remote/relation/formulas.ts";
import { asOfJoin, innerJoin, type Joining, naturalJoin, sliceBy, whereIn } from "../../remote/relation/joins.ts";
import { type Relation, sorted } from "../../remote/relation/relation.ts";
import { endShare, limited, reverse, slice, slicePct, tail } from "../../remote/relation/slices.ts";
import { refusalOf } from "../../remote/sql/dialect.ts";
import type { Value } from "../../remote/values/value.ts";
import { aggregationsOf, keysAndOptionsOf } from "../aggregation/aggregation.ts";
import { type AggregationSpec, AggSpec, specOf } from "../aggregation/aggregation-spec.ts";
import { type Keys, keysOf, namesOf, stringsOf, type Varargs } from "../arguments/arguments.ts";
import { filtersOf } from "../table/filter.ts";
import {
  type JoinArguments,
  joinListsOf,
  type NaturalJoinArguments,
  naturalJoinArgumentsOf,
} from "../table/join-arguments.ts";
import { parseAsOfJoin, parseExactJoin, parseMatch } from "../table/join-matches.ts";
import { descendingKeysOf, sortKeysOf } from "../table/sort-column.ts";
import type { Table } from "../table/table.ts";
import type { RemoteOperationName } from "./operation-names.ts";

export interface Step extends Translating {
  readonly relation: Relation;
  /** The local table's columns, before the operation and after it. */
  readonly before: Columns;
  readonly shape: Columns;
}

/** Another table comes as its relation. The result may have more columns than it should, and in any order. */
type Operations = {
  readonly [Name in RemoteOperationName]: Table[Name] extends (...args: infer List extends readonly unknown[]) => Table
    ? List[0] extends Table
      ? (step: Step, other: Relation, ...args: never[]) => Relation
      : (step: Step, ...args: List) => Relation
    : never;
};

function computed(step: Step, ...formulas: Varargs<string>): Relation {
  return update(step, step.relation, stringsOf(formulas, "a formula").map(parseAssignment));
}

/** For an operation that only drops, renames and moves columns, which stay the same objects. */
function relabelled({ relation, before, shape }: Step): Relation {
  const values = new Map(Array.from(before, ([name, column]) => [column, relation.columns.get(name)]));
  return { ...relation, columns: new Map(Array.from(shape, ([name, column]) => [name, values.get(column) as Value])) };
}

function aggregatedAll(step: Step, spec: AggregationSpec, ...args: Keys): Relation {
  const keys = keysOf(args);
  const pairs = [...step.shape.keys()].filter((name) => !keys.includes(name)).map((name) => ({ name, source: name }));
  return aggregate(step, step.relation, { keys, wanted: [{ method: specOf(spec).method, pairs }], shape: step.shape });
}

function allBy(spec: () => AggregationSpec): (step: Step, ...keys: Keys) => Relation {
  return (step, ...keys) => aggregatedAll(step, spec(), ...keys);
}

function joiningOf(
  { dialect, relation, shape }: Step,
  right: Relation,
  on: readonly Pair[],
  listed: readonly Pair[],
): Joining {
  const names = [...shape.keys()].filter((name) => !relation.columns.has(name));
  const adds = names.map((name) => listed.find((pair) => pair.name === name) ?? { name, source: name });
  return { dialect, left: relation, right, on, adds };
}

function asOf(looksBack: boolean): (step: Step, right: Relation, ...args: JoinArguments) => Relation {
  return (step, right, ...args) => {
    const [on, adds, stamp] = parseAsOfJoin(joinListsOf(args), looksBack);
    return asOfJoin(joiningOf(step, right, on, adds), stamp);
  };
}

export const OPERATIONS: Operations = {
  update: computed,
  updateView: computed,
  lazyUpdate: computed,
  select: computed,
  view: computed,
  wouldMatch: (step, ...flags) => update(step, step.relation, stringsOf(flags, "a flag").map(parseFlag), true),
  dropColumns: relabelled,
  renameColumns: relabelled,
  moveColumns: relabelled,
  moveColumnsUp: relabelled,
  moveColumnsDown: relabelled,

  where: (step, ...conditions) => where(step, step.relation, parseFilters(filtersOf(conditions))),
  whereIn: ({ relation }: Step, set: Relation, ...matches: Varargs<string>) =>
    whereIn(relation, set, namesOf(matches).map(parseMatch), true),
  whereNotIn: ({ relation }: Step, set: Relation, ...matches: Varargs<string>) =>
    whereIn(relation, set, namesOf(matches).map(parseMatch), false),
  sort: ({ relation }, ...columns) => sorted(relation, sortKeysOf(columns)),
  sortDescending: ({ relation }, ...columns) => sorted(relation, descendingKeysOf(columns)),
  reverse: ({ relation }) => reverse(relation),
  head: ({ relation }, count) => limited(relation, 0, Number(count), false),
  tail: ({ relation }, count) => tail(relation, Number(count)),
  slice: ({ relation }, start, end) => slice(relation, Number(start), Number(end)),
  headPct: ({ relation }, fraction) => endShare(relation, fraction, false),
  tailPct: ({ relation }, fraction) => endShare(relation, fraction, true),
  slicePct: ({ relation }, start, end) => slicePct(relation, start, end),
  headBy: ({ dialect, relation }, count: number, ...keys: Keys) =>
    sliceBy(dialect, relation, Number(count), keysOf(keys), false),
  tailBy: ({ dialect, relation }, count: number, ...keys: Keys) =>
    sliceBy(dialect, relation, Number(count), keysOf(keys), true),

  aggBy: (step, aggregations, ...args) => {
    const [keys, { preserveEmpty, initialGroups }] = keysAndOptionsOf(args as Parameters<typeof keysAndOptionsOf>[0]);
    if (initialGroups !== undefined) throw new Error(refusalOf("The option initialGroups"));
    const wanted = aggregationsOf(aggregations).map(
      ({ method, pairs = [], countName, formulas = [], singleLevelName }): Wanted => {
        if (countName !== undefined) return { name: countName, filters: parseFilters(formulas) };
        if (method !== undefined) return { method, pairs: pairs.map(parsePair) };
        throw new Error(refusalOf(singleLevelName === "AggPartition" ? singleLevelName : "AggFormula"));
      },
    );
    return aggregate(step, step.relation, { keys, wanted, preservesEmpty: preserveEmpty, shape: step.shape });
  },
  aggAllBy: aggregatedAll,
  countBy: (step, name: string, ...keys: Keys) =>
    aggregate(step, step.relation, { keys: keysOf(keys), wanted: [{ name, filters: [] }], shape: step.shape }),
  selectDistinct: (step, ...formulas) =>
    aggregate(step, computed(step, ...formulas), { keys: [...step.shape.keys()], wanted: [], shape: step.shape }),
  firstBy: allBy(AggSpec.first),
  lastBy: allBy(AggSpec.last),
  sumBy: allBy(AggSpec.sum),
  absSumBy: allBy(AggSpec.absSum),
  avgBy: allBy(AggSpec.avg),
  varBy: allBy(AggSpec.var),
  stdBy: allBy(AggSpec.std),
  medianBy: allBy(AggSpec.median),
  minBy: allBy(AggSpec.min),
  maxBy: allBy(AggSpec.max),
  groupBy: allBy(AggSpec.group),
  wsumBy: (step, weight: string, ...keys: Keys) => aggregatedAll(step, AggSpec.wsum(weight), ...keys),
  wavgBy: (step, weight: string, ...keys: Keys) => aggregatedAll(step, AggSpec.wavg(weight), ...keys),

  naturalJoin: (step: Step, right: Relation, ...args: NaturalJoinArguments) => {
    const [on, adds, rule] = parseExactJoin(naturalJoinArgumentsOf(args));
    return naturalJoin(joiningOf(step, right, on, adds), rule);
  },
  exactJoin: (step: Step, right: Relation, ...args: JoinArguments) =>
    naturalJoin(joiningOf(step, right, ...parseExactJoin(joinListsOf(args))), "exactlyOne"),
  join: (step: Step, right: Relation, ...args: JoinArguments) =>
    innerJoin(joiningOf(step, right, ...parseExactJoin(joinListsOf(args)))),
  aj: asOf(true),
  raj: asOf(false),
};
