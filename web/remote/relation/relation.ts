// A remote table: one SELECT that is still open. An operation adds to it for as long as SQL allows, since only the SELECT
// that names a table runs on its shards and uses its index. After a limit, a grouping or a join, it starts another.

import { refusalOf } from "../sql/dialect.ts";
import type { Listed } from "../sql/lighten.ts";
import { and, Output, type Select, type Source, type Sql, StoredName, TRUE } from "../sql/sql.ts";
import { type OrderPart, orderOf } from "../values/ordering.ts";
import { isScalar, type Value } from "../values/value.ts";

export type Values = ReadonlyMap<string, Value>;

export interface Relation {
  readonly from: Source;
  /** The filters, and the checks of formulas. */
  readonly where: readonly Sql[];
  /** The filters alone. */
  readonly isKept: Sql;
  readonly columns: Values;
  /** Empty if the rows come in any order. */
  readonly order: readonly OrderPart[];
  /** Expressions whose values no two rows share, if any are known. With none listed, there is one row at most. */
  readonly key: readonly Sql[] | undefined;
}

export type Clauses = Omit<Select, "from" | "where">;

export function relationOver(from: Source, parts: Partial<Relation>): Relation {
  return { from, where: [], isKept: TRUE, columns: new Map(), order: [], key: undefined, ...parts };
}

export function filtered(relation: Relation, condition: Sql, checks: readonly Sql[] = []): Relation {
  const where = [...relation.where, ...checks, condition].filter((each) => each !== TRUE);
  return { ...relation, where, isKept: and(relation.isKept, condition) };
}

export function mapValues(values: Values, change: (value: Value, name: string) => Value): Map<string, Value> {
  return new Map(Array.from(values, ([name, value]) => [name, change(value, name)]));
}

/** A relation's SELECT, closed, and what the next one sees of it. */
export class Closed {
  readonly select: Select;
  private readonly outputs = new Map<Sql, Output>();

  constructor(
    private readonly relation: Relation,
    clauses: Clauses = {},
  ) {
    this.select = { from: relation.from, where: relation.where, ...clauses };
  }

  get columns(): Values {
    return mapValues(this.relation.columns, (value) => this.value(value));
  }

  get order(): OrderPart[] {
    return this.relation.order.map((part) => ({
      ...part,
      sql: this.output(part.sql),
      origin: this.output(part.origin),
    }));
  }

  get key(): Sql[] | undefined {
    return this.relation.key?.map((part) => this.output(part));
  }

  /** The same rows, in a SELECT of their own. */
  get reopened(): Relation {
    const { select, columns, order, key } = this;
    return relationOver({ kind: "select", select }, { columns, order, key });
  }

  output(expression: Sql): Output {
    const output = this.outputs.get(expression) ?? new Output(this.select, expression);
    this.outputs.set(expression, output);
    return output;
  }

  value(value: Value): Value {
    return value.sql.isUniform ? value : { ...value, sql: this.output(value.sql), stored: undefined };
  }
}

function covers(order: readonly OrderPart[], key: readonly Sql[] | undefined): boolean {
  return key?.every((part) => order.some(({ origin }) => origin === part)) ?? false;
}

/** Each list is the parts of one value. Those that can decide nothing are left out. */
export function orderFrom(lists: readonly (readonly OrderPart[])[], key: readonly Sql[] | undefined): OrderPart[] {
  const order: OrderPart[] = [];
  for (const parts of lists) {
    if (covers(order, key)) break;
    if (!order.some(({ origin }) => origin === parts[0]?.origin)) order.push(...parts);
  }
  return order;
}

/** The parts of each value in an order. */
export function listsOf(order: readonly OrderPart[]): OrderPart[][] {
  const origins = new Set(order.map(({ origin }) => origin));
  return Array.from(origins, (origin) => order.filter((part) => part.origin === origin));
}

export function sorted(relation: Relation, keys: readonly { name: string; descending: boolean }[]): Relation {
  const lists = keys.map(({ name, descending }) => orderOf(scalarNamed(relation, name, "Sorting by"), descending));
  return { ...relation, order: orderFrom([...lists, ...listsOf(relation.order)], relation.key) };
}

/** The same relation, with an order in which rows tie only if they are alike. So a limit always takes the same ones. */
export function settled(relation: Relation): Relation {
  const { columns, order, key } = relation;
  const values = [...columns.values()].filter(({ type }) => isScalar(type));
  const lists = values.map((value) => orderOf(value, order.at(-1)?.descending ?? false, true));
  return { ...relation, order: orderFrom([...listsOf(order), ...lists], key) };
}

export function isOrdered({ order, key }: Relation): boolean {
  return order.length > 0 || key?.length === 0;
}

export function refuseUnordered(operation: string): never {
  throw new Error(
    `${operation} needs rows that have an order, and on the server these have none. Sort them first, as in table.sort("Timestamp").`,
  );
}

/** `use` starts a sentence about the column. */
export function scalarNamed({ columns }: Relation, name: string, use: string): Value {
  const value = columns.get(name) as Value;
  if (!isScalar(value.type)) throw new Error(refusalOf(`${use} the ${value.type.name} column "${name}"`));
  return value;
}

/** The whole query, with the outputs in the columns' order. */
export function listedOf(relation: Relation, limit?: number): Listed {
  const clauses = { orderBy: relation.order, limit: limit === undefined ? undefined : { offset: 0, count: limit } };
  return {
    select: new Closed(relation, clauses).select,
    outputs: Array.from(relation.columns.values(), ({ sql }) => sql),
  };
}

/** The same, in a form whose outputs can have the columns' names without hiding a column that it reads. */
export function nameableOf(relation: Relation): Listed {
  const { from, columns } = relation;
  const hides = ([name, { sql }]: readonly [string, Value]): boolean =>
    from.kind === "text" && from.names.includes(name) && !(sql instanceof StoredName && sql.name === name);
  return listedOf([...columns].some(hides) ? new Closed(relation).reopened : relation);
}
