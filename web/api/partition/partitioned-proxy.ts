import type { TableNode } from "../../engine/graph/table-node.ts";
import { contentOf, type Opaque } from "../../engine/opaque.ts";
import { checkJoinKeys } from "../../operators/partition/check-join-keys.ts";
import type { Partitioned } from "../../operators/partition/partitioned.ts";
import { parsePair } from "../../operators/parts/column-pair.ts";
import { declareReferent, holdingsOf } from "../scopes/referents.ts";
import { type JoinArguments, joinListsOf, naturalJoinArgumentsOf } from "../table/join-arguments.ts";
import { operationsOf, unguarded } from "../table/operation-guard.ts";
import type { TableHandle } from "../table/table-handle.ts";

/** Wherever an operation takes another table, it takes a proxy too. */
type ProxyArguments<List, Table, Proxy> = {
  [Index in keyof List]: Table extends List[Index] ? List[Index] | Proxy : List[Index];
};

/** `snapshotWhen` can also give a proxy, so to look at its result would need the type that is being made. */
type OperationName<Table, Name extends keyof Table> = Name extends "snapshotWhen"
  ? Name
  : Table[Name] extends (...args: never) => Table
    ? Name
    : never;

export type ProxyOperations<Table, Proxy> = {
  [Name in keyof Table as OperationName<Table, Name>]: Table[Name] extends (
    ...args: infer List extends readonly unknown[]
  ) => Table
    ? (...args: ProxyArguments<List, Table, Proxy> & readonly unknown[]) => Proxy
    : never;
};

/** What proxies, panels and pickers need of a partitioned table, beyond its public members. */
export interface PartitionedContent<Table, Owner> {
  readonly nodes: Partitioned;
  /** It has the constituents' columns, and never a row. */
  readonly emptyConstituent: Table;
  withListing(operation: (node: TableNode) => TableNode): Owner;
  transformWith(other: Owner, fn: (own: Table, other: Table) => Table, requiresMatchingKeys: boolean): Owner;
}

interface Constituent extends TableHandle<Constituent> {}

/** The partitioned table behind a proxy. */
interface Target extends Opaque<"PartitionedTable", PartitionedContent<Constituent, Target>> {
  table(): Constituent;
  transform(fn: (constituent: Constituent) => Constituent): Target;
}

interface ProxyOptions {
  readonly requireMatchingKeys: boolean;
  readonly checkJoins: boolean;
}

const EXACT_JOINS: ReadonlySet<string> = new Set(["naturalJoin", "exactJoin", "join"]);
const STAMPED_JOINS: ReadonlySet<string> = new Set(["aj", "raj"]);
const NOT_OPERATIONS: ReadonlySet<string> = new Set(["partitionBy", "partitionedAggBy", "rollup", "tree", "pivot"]);

const targets = new WeakMap<object, Target>();

export function isProxy(value: unknown): value is { target(): unknown } {
  return targets.has(value as object);
}

function withCheckedKeys(result: Target, left: Target, right: Target, name: string, args: JoinArguments): Target {
  if (!EXACT_JOINS.has(name) && !STAMPED_JOINS.has(name)) return result;
  const [matches] = name === "naturalJoin" ? naturalJoinArgumentsOf(args as []) : joinListsOf(args);
  const pairs = (STAMPED_JOINS.has(name) ? matches.slice(0, -1) : matches).map(parsePair);
  if (pairs.length === 0) return result;
  const leftKeys = left.transform((table) => table.selectDistinct(pairs.map((pair) => pair.name)));
  const rightKeys = right.transform((table) => table.selectDistinct(pairs.map((pair) => pair.source)));
  return [leftKeys, rightKeys].reduce(
    (checked, keys) => contentOf(checked).withListing((node) => checkJoinKeys(node, contentOf(keys).nodes)),
    result,
  );
}

function applyToEach(target: Target, options: ProxyOptions, name: string, args: readonly unknown[]): Target {
  const { engine } = contentOf(target).nodes.listing;
  // A constituent that arrives later must see the variables as they are now.
  const context = { ...engine.ambient.context, scope: engine.scope.frozen() };
  const callSite = { stack: new Error().stack };
  const apply = (table: Constituent, given: readonly unknown[]): Constituent =>
    engine.within(engine.ambient.withContext(context), () =>
      engine.call(() => Reflect.apply(Reflect.get(table, name), table, given), callSite),
    );
  const [first, ...rest] = args;
  const other = targets.get(first as object);
  if (other === undefined) return target.transform((table) => apply(table, args));
  const result = contentOf(target).transformWith(
    other,
    (table, second) => apply(table, [second, ...rest]),
    options.requireMatchingKeys,
  );
  return options.checkJoins
    ? unguarded(engine, () => withCheckedKeys(result, target, other, name, rest as []))
    : result;
}

export function createProxy(target: Target, options: ProxyOptions): object {
  const all = operationsOf(Object.getPrototypeOf(target.table()));
  const operations = all
    .filter((name) => !NOT_OPERATIONS.has(name))
    .map((name) => [
      name,
      (...args: unknown[]): object => createProxy(applyToEach(target, options, name, args), options),
    ]);
  const proxy = { ...Object.fromEntries(operations), target: (): Target => target };
  targets.set(proxy, target);
  declareReferent(proxy, holdingsOf(target) ?? []);
  return proxy;
}
