// A GROUP BY. Its SELECT has only keys and plain aggregates, and whatever is made of those goes in the next one.

import type { Dialect } from "../sql/dialect.ts";
import { call, infix, pinned, Sql, TRUE } from "../sql/sql.ts";
import { asKey, type OrderPart, orderOf, partsOfTuple, tupleOf } from "../values/ordering.ts";
import { type Rank, rankOf } from "../values/ranks.ts";
import { filled, isMissing, nullWhere, present, type Value } from "../values/value.ts";
import { Closed, filtered, listsOf, orderFrom, type Relation, relationOver, type Values } from "./relation.ts";

/** A legacy server garbles the states of the more exact ones on their way from a shard. */
const LEGACY_NAMES: Readonly<Record<string, string>> = { sumKahan: "sum", varSampStable: "varSamp" };

export class Grouping {
  /** The keys, as the result has them. */
  readonly keys: readonly Value[];
  readonly rowCount: Sql;
  /** Whether a group can have no rows. */
  readonly mayBeEmpty: boolean;
  private readonly closed: Closed;
  /** Columns that are picked by one order share its expression. */
  private readonly ranks: [readonly OrderPart[], Rank][] = [];
  private readonly isOneGroup: boolean;
  /** The result's key for each of the source's. */
  private readonly keyOutputs = new Map<Sql, Sql>();

  constructor(
    private readonly dialect: Dialect,
    readonly source: Relation,
    keys: readonly Value[],
    preservesEmpty: boolean = false,
  ) {
    const groupBy = new Map(keys.filter((key) => !key.sql.isUniform).map((key) => [key.sql, asKey(key)]));
    this.closed = new Closed(source, { groupBy: [...groupBy.values()] });
    for (const [origin, key] of groupBy) this.keyOutputs.set(origin, this.closed.output(key));
    this.keys = keys.map((key) => ({ ...key, sql: this.keyOutputs.get(key.sql) ?? key.sql, stored: undefined }));
    this.isOneGroup = groupBy.size === 0;
    this.mayBeEmpty = preservesEmpty && keys.length === 0;
    this.rowCount = this.over("count", []);
  }

  /** The order of the rows within a group. */
  get innerOrder(): OrderPart[] {
    return this.source.order.filter(({ origin }) => !this.keyOutputs.has(origin));
  }

  /** Whether it is known which of a group's rows is the first. */
  get hasInnerOrder(): boolean {
    return this.innerOrder.length > 0 || (this.source.key?.every((part) => this.keyOutputs.has(part)) ?? false);
  }

  /** An aggregate of the rows that meet a condition. No argument may be NULL, as versions differ in what they make of that. */
  over(name: string, args: readonly Sql[], condition: Sql = TRUE, parameters: string = ""): Sql {
    const suffix = (condition === TRUE ? "" : "If") + parameters;
    const head = ((this.dialect.isLegacy && LEGACY_NAMES[name]) || name) + suffix;
    return this.closed.output(pinned(call(head, ...args, ...(condition === TRUE ? [] : [condition]))));
  }

  rankOf(order: readonly OrderPart[]): Rank {
    const known = this.ranks.find(
      ([parts]) => parts.length === order.length && parts.every((part, at) => part === order[at]),
    );
    if (known === undefined) this.ranks.push([order, rankOf(order, this.dialect)]);
    return known?.[1] ?? this.rankOf(order);
  }

  /** The value in the first or the last row by an order. With none, it is that of any row. */
  pick(value: Value, order: readonly OrderPart[], isLast: boolean): Value {
    if (value.sql.isUniform) return value;
    const rank = this.rankOf(order);
    const chosen = (each: Sql): Sql =>
      order.length === 0
        ? this.over("any", [each])
        : this.over(rank.descending === isLast ? "argMin" : "argMax", [each, rank.sql]);
    if (!value.isNullable || value.type.element !== undefined)
      return { ...value, sql: chosen(value.sql), stored: undefined };
    // An aggregate would skip NULL. Of rows that tie, all aggregates take the same one.
    return nullWhere(chosen(isMissing(value)), present(value.type, chosen(filled(value).sql), value.most));
  }

  /** Groups are in order of first appearance. If the rows have no order, they are in that of their keys. */
  resultWith(columns: Values): Relation {
    const key = [...this.keyOutputs.values()];
    const lists = [...listsOf(this.firstAppearance()), ...this.keys.map((each) => orderOf(each, false))];
    const result = relationOver(
      { kind: "select", select: this.closed.select },
      { columns, key, order: orderFrom(lists, key) },
    );
    return this.isOneGroup && !this.mayBeEmpty ? filtered(result, infix(">", this.rowCount, 0)) : result;
  }

  private firstAppearance(): OrderPart[] {
    const { order } = this.source;
    const split = order.findIndex(({ origin }) => !this.keyOutputs.has(origin));
    const leading = (split < 0 ? order : order.slice(0, split)).map((part) => ({
      ...part,
      sql: this.keyOutputs.get(part.sql) ?? this.over("any", [part.sql]),
      origin: this.keyOutputs.get(part.origin) as Sql,
    }));
    const rest = order.slice(leading.length);
    if (rest.length === 0) return leading;
    const rank = this.rankOf(rest);
    if (rank.isPacked) {
      const least = this.over(rank.descending ? "max" : "min", [rank.sql]);
      return [...leading, { sql: least, origin: least, descending: rank.descending, kind: "text" }];
    }
    const first = rest.every(({ descending }) => descending === rank.descending)
      ? this.over(rank.descending ? "max" : "min", [rank.sql])
      : this.over(rank.descending ? "argMax" : "argMin", [tupleOf(rest.map((part) => part.sql)), rank.sql]);
    const origin = new Sql([first]);
    const parts = partsOfTuple(first, rest.length);
    return [...leading, ...rest.map((part, index) => ({ ...part, sql: parts[index] as Sql, origin }))];
  }
}
