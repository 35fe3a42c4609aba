import type { Columns } from "../../engine/columns/column.ts";
import { type DataType, encodeValue } from "../../engine/types/data-type.ts";
import type { AggMethod } from "../../operators/aggregate/method.ts";
import type { ParsedFilter } from "../../operators/conditions/filter-spec.ts";
import type { Pair } from "../../operators/parts/column-pair.ts";
import { type Dialect, refusalOf } from "../sql/dialect.ts";
import type { Sql } from "../sql/sql.ts";
import { constantOf, constantOfCell, type Value } from "../values/value.ts";
import { conditionOn, type Translating } from "./formulas.ts";
import { Grouping } from "./grouping.ts";
import { MEASURES, PICKS, rowsWhere } from "./measures.ts";
import { type Relation, scalarNamed } from "./relation.ts";

/** A method for some columns, or a count of the rows that pass some filters. */
export type Wanted =
  | { readonly method: AggMethod; readonly pairs: readonly Pair[] }
  | { readonly name: string; readonly filters: readonly ParsedFilter[] };

export interface AggregateRequest {
  readonly keys: readonly string[];
  readonly wanted: readonly Wanted[];
  readonly preservesEmpty?: boolean | undefined;
  /** The columns that the engine gives the result. */
  readonly shape: Columns;
}

export function groupingOf(
  dialect: Dialect,
  relation: Relation,
  keys: readonly string[],
  preservesEmpty?: boolean,
): Grouping {
  return new Grouping(
    dialect,
    relation,
    keys.map((name) => scalarNamed(relation, name, "Grouping by")),
    preservesEmpty,
  );
}

export function aggregate(translating: Translating, relation: Relation, request: AggregateRequest): Relation {
  const { keys, wanted, preservesEmpty, shape } = request;
  const { dialect, engine } = translating;
  const { pool } = engine.wasm;
  let source = relation;
  const conditions = new Map<string, Sql>();
  for (const count of wanted.filter((each) => "filters" in each)) {
    const [condition, checked] = conditionOn(translating, source, count.filters);
    conditions.set(count.name, condition);
    source = checked;
  }
  const grouping = groupingOf(dialect, source, keys, preservesEmpty);
  const columns = new Map(keys.map((name, index) => [name, grouping.keys[index] as Value]));
  for (const [name, condition] of conditions) columns.set(name, rowsWhere(grouping, condition));
  for (const { method, pairs } of wanted.filter((each) => "method" in each)) {
    const measure = MEASURES[method.name];
    if (measure === undefined) throw new Error(refusalOf(`The aggregation ${method.name}`));
    if (method.name === "tDigest" && dialect.isLegacy) throw new Error(refusalOf("AggTDigest", dialect));
    for (const pair of pairs) {
      const value =
        method.name in PICKS
          ? (source.columns.get(pair.source) as Value)
          : scalarNamed(source, pair.source, "Aggregating");
      const type = shape.get(pair.name)?.type as DataType;
      const sentinel = (): Value =>
        constantOf(type, constantOfCell(type, encodeValue(type, method.sentinel, pool), pool));
      columns.set(pair.name, measure(value, { grouping, method, type, sentinel }));
    }
  }
  return grouping.resultWith(columns);
}
