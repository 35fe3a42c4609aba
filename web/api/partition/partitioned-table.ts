import { columnNamed, omitColumns } from "../../engine/columns/column.ts";
import { readValues } from "../../engine/columns/read-values.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import { type ExecutionContext as Context, checkAllowed } from "../../engine/scopes/execution-context.ts";
import { compileFilter } from "../../operators/conditions/filter.ts";
import { parseFilters } from "../../operators/conditions/filter-spec.ts";
import { findRows } from "../../operators/partition/find-rows.ts";
import { mergePartitions } from "../../operators/partition/merge-partitions.ts";
import { aggBy, partition } from "../../operators/partition/partition-by.ts";
import {
  CONSTITUENT,
  constituentNameIn,
  emptyLike,
  type Transformer,
  transform,
  transformPairs,
} from "../../operators/partition/partitioned.ts";
import { sort } from "../../operators/sort/sort.ts";
import { whereCompiled } from "../../operators/where.ts";
import { type AggByArguments, type Aggregation, aggregationsOf, keysAndOptionsOf } from "../aggregation/aggregation.ts";
import { functionOf, type OneOrMany, type Varargs } from "../arguments/arguments.ts";
import { refusingSurplusOptions } from "../arguments/surplus-options.ts";
import { contextOf, type ExecutionContext } from "../scopes/execution-context.ts";
import { CallbackScope, declareReferent } from "../scopes/referents.ts";
import { type FilterLike, filtersOf } from "../table/filter.ts";
import { unguarded } from "../table/operation-guard.ts";
import { type SortColumn, sortKeysOf } from "../table/sort-column.ts";
import { describeColumns, TableDefinition } from "../table/table-definition.ts";
import {
  derive,
  holdingOf,
  nodeOf,
  readableNodeOf,
  returnedNodeOf,
  type TableHandle,
  wrapLike,
} from "../table/table-handle.ts";
import { createProxy, type PartitionedContent } from "./partitioned-proxy.ts";

/** A table split into one constituent table for each key. */
export class PartitionedTable<Table extends TableHandle<Table>, Proxy> extends Opaque<
  "PartitionedTable",
  PartitionedContent<Table, PartitionedTable<Table, Proxy>>
> {
  readonly #listing: Table;
  readonly #keyNames: readonly string[];
  readonly #prototype: Table;
  readonly #hasUniqueKeys: boolean;

  /** @internal */
  constructor(listing: Table, keyNames: readonly string[], prototype: Table, hasUniqueKeys: boolean) {
    super("PartitionedTable", {
      nodes: { listing: nodeOf(listing), keyNames, prototype: nodeOf(prototype) },
      emptyConstituent: prototype,
      withListing: (operation) => this.#withListing(operation),
      transformWith: (...args) => this.#transformWith(...args),
    });
    this.#listing = listing;
    this.#keyNames = keyNames;
    this.#prototype = prototype;
    this.#hasUniqueKeys = hasUniqueKeys;
    declareReferent(this, [holdingOf(listing), holdingOf(prototype)]);
  }

  /**
   * The listing: a row for each constituent, with its key and the column `__CONSTITUENT__`.
   * @example trades.partitionBy("Sym").table().size;
   */
  table(): Table {
    return this.#listing;
  }

  /** @example trades.partitionBy("Sym").keyColumnNames(); // ["Sym"] */
  keyColumnNames(): string[] {
    return [...this.#keyNames];
  }

  /**
   * Whether no two constituents can have the same key, as after `partitionBy`.
   * @example trades.partitionBy("Sym").uniqueKeys(); // true
   */
  uniqueKeys(): boolean {
    return this.#hasUniqueKeys;
  }

  /**
   * Whether constituents can come and go, which they can if the listing ticks.
   * @example trades.partitionBy("Sym").constituentChangesPermitted(); // false
   */
  constituentChangesPermitted(): boolean {
    return nodeOf(this.#listing).isTicking;
  }

  /**
   * The name of the listing's column of tables.
   * @example trades.partitionBy("Sym").constituentColumnName(); // "__CONSTITUENT__"
   */
  constituentColumnName(): string {
    return constituentNameIn(nodeOf(this.#listing).columns);
  }

  /**
   * The columns that every constituent has.
   * @example inputTable(trades.partitionBy("Sym").constituentDefinition());
   */
  constituentDefinition(): TableDefinition {
    return new TableDefinition(describeColumns(nodeOf(this.#prototype).columns));
  }

  /**
   * A table of the keys.
   * @example trades.partitionBy("Sym").keys();
   */
  keys(): Table {
    return unguarded(nodeOf(this.#listing).engine, () => this.#listing.selectDistinct(this.#keyNames));
  }

  /**
   * The constituents there are now, in the listing's order.
   * @example for (const table of trades.partitionBy("Sym").constituents()) println(table.size);
   */
  constituents(): Table[] {
    const { columns, rows } = readableNodeOf(this.#listing);
    return readValues(columnNamed(columns, this.constituentColumnName()), rows, false) as Table[];
  }

  /**
   * The constituent with this key, or null if there is none now.
   * @example trades.partitionBy("Sym").constituentFor("ACME");
   */
  constituentFor(...key: unknown[]): Table | null {
    const listing = readableNodeOf(this.#listing);
    return listing.engine.call(() => {
      const found = findRows(listing, this.#keyNames, key.length === 1 && Array.isArray(key[0]) ? key[0] : key);
      if (found.length > 1)
        throw new Error(`${found.length} constituents have the key ${key.map(describeValue).join(", ")}.`);
      return (found[0] ?? null) as Table | null;
    });
  }

  /**
   * All the constituents' rows, in the listing's order.
   * @example trades.partitionBy("Sym").transform((table) => table.tail(3)).merge();
   */
  merge(): Table {
    this.#checkAllowed("merge");
    return derive(this.#listing, () => mergePartitions(contentOf(this).nodes));
  }

  /**
   * Applies a function to each constituent, also to those that arrive later, and once to an empty table to learn the
   * columns. It runs in the given execution context, or in the current one. Its other tables are released.
   * @example trades.partitionBy("Sym").transform((table) => table.update("N = i"));
   */
  transform(fn: (constituent: Table) => Table, context?: ExecutionContext): this {
    return this.#transformed(fn, context, [this], (prototype, transformer) =>
      transform(contentOf(this).nodes, prototype, transformer),
    );
  }

  /**
   * Applies a function to the two constituents of each key that both partitioned tables have.
   * @example tradesBySym.partitionedTransform(quotesBySym, (trades, quotes) => trades.aj(quotes, "Timestamp", "Bid"));
   */
  partitionedTransform(other: this, fn: (own: Table, other: Table) => Table): this {
    return this.#transformWith(other, fn, false);
  }

  #transformWith(
    other: PartitionedTable<Table, Proxy>,
    fn: (own: Table, other: Table) => Table,
    requiresMatchingKeys: boolean,
  ): this {
    if (!(other instanceof PartitionedTable))
      throw new TypeError(`Expected a partitioned table, but got ${describeValue(other)}.`);
    return this.#transformed(fn, undefined, [this, other], (prototype, transformer) =>
      transformPairs(contentOf(this).nodes, contentOf(other).nodes, prototype, transformer, requiresMatchingKeys),
    );
  }

  /**
   * Keeps the constituents whose rows in the listing meet every condition.
   * @example trades.partitionBy("Sym").filter("Sym in `ACME`, `BOLT`");
   */
  filter(...conditions: Varargs<FilterLike>): this {
    this.#checkAllowed("where");
    return this.#withListing((node) =>
      whereCompiled(node, (context, table) =>
        compileFilter(
          context,
          { ...table, columns: omitColumns(table.columns, new Set([this.constituentColumnName()])) },
          parseFilters(filtersOf(conditions)),
        ),
      ),
    );
  }

  /**
   * Sorts the listing.
   * @example trades.partitionBy("Sym").sort("Sym").merge();
   */
  sort(...columns: Varargs<string | SortColumn>): this {
    this.#checkAllowed("sort");
    return this.#withListing((node) => sort(node, sortKeysOf(columns)));
  }

  /**
   * An object with a table's operations, which applies each to every constituent.
   * @param requireMatchingKeys Whether combining two proxies with different keys is an error.
   * @param checkJoins Whether a join key that is in several constituents is an error.
   * @example trades.partitionBy("Sym").proxy().update("N = i").tail(2).target().merge();
   */
  proxy(requireMatchingKeys: boolean = true, checkJoins: boolean = false): Proxy {
    return createProxy(this, { requireMatchingKeys, checkJoins }) as Proxy;
  }

  override toString(): string {
    return `Partitioned by (${this.#keyNames.join(", ")}), with ${this.#listing.size} constituents`;
  }

  #withListing(operation: (node: TableNode) => TableNode): this {
    const listing = derive(this.#listing, operation);
    return new PartitionedTable(listing, this.#keyNames, this.#prototype, this.#hasUniqueKeys) as this;
  }

  #checkAllowed(operation: string): void {
    checkAllowed(nodeOf(this.#listing).engine.ambient.context, operation);
  }

  #transformed(
    fn: (...tables: Table[]) => Table,
    context: ExecutionContext | undefined,
    sources: readonly PartitionedTable<Table, Proxy>[],
    build: (prototype: TableNode, transformer: Transformer) => TableNode,
  ): this {
    const { engine } = readableNodeOf(this.#listing);
    const transformer = transformerOf(functionOf(fn, "transform"), contextOf(engine, context));
    const prototype = wrapLike(
      this.#listing,
      engine.call(() => transformer(...sources.map((source) => nodeOf(source.#prototype)))),
    );
    const listing = derive(this.#listing, () => build(nodeOf(prototype), transformer));
    const hasUniqueKeys = sources.every((source) => source.#hasUniqueKeys);
    return new PartitionedTable(listing, this.#keyNames, prototype, hasUniqueKeys) as this;
  }
}

refusingSurplusOptions(PartitionedTable.prototype);

function transformerOf<Table>(fn: (...tables: Table[]) => Table, context: Context): Transformer {
  return (...constituents) => {
    const { engine } = constituents[0] as TableNode;
    return new CallbackScope(engine, context).once(() => {
      const result = returnedNodeOf(fn(...constituents.map((node) => engine.expose(node) as Table)));
      result.retain();
      return result;
    });
  };
}

export function partitionBy<Table extends TableHandle<Table>, Proxy>(
  table: TableHandle<Table>,
  aggregations: OneOrMany<Aggregation>,
  args: AggByArguments<Table>,
  includesKeys: boolean,
): PartitionedTable<Table, Proxy> {
  const source = nodeOf(table);
  const [keys, options] = keysAndOptionsOf(args);
  const aggs = [...aggregationsOf(aggregations).map(({ agg }) => agg), partition(CONSTITUENT, includesKeys)];
  const listing = wrapLike(table, aggBy(source, keys, aggs, options));
  const columns = includesKeys ? source.columns : omitColumns(source.columns, new Set(keys));
  return new PartitionedTable(listing, keys, wrapLike(table, emptyLike(source, columns)), true);
}
