import { contentOf } from "../../engine/opaque.ts";
import { parsePair } from "../../operators/column-pair.ts";
import { checkJoinKeys } from "../../operators/partition/check-join-keys.ts";
import { declareReferent, holdingsOf } from "../scopes/referents.ts";
import { type JoinArguments, joinListsOf, naturalJoinArgumentsOf } from "../table/join-arguments.ts";
import { operationsOf, unguarded } from "../table/operation-guard.ts";
import type { Table } from "../table/table.ts";
import type { PartitionedTable } from "./partitioned-table.ts";

/** Wherever an operation takes another table, it takes a proxy too. */
type ProxyArguments<List> = {
  [Index in keyof List]: Table extends List[Index] ? List[Index] | PartitionedProxy : List[Index];
};

type ProxyOperations = {
  [Name in keyof Table as Table[Name] extends (...args: never[]) => Table ? Name : never]: Table[Name] extends (
    ...args: infer List
  ) => Table
    ? (...args: ProxyArguments<List> & unknown[]) => PartitionedProxy
    : never;
};

/** A table's operations, each applied to every constituent of a partitioned table. */
export interface PartitionedProxy extends ProxyOperations {
  /** The partitioned table of the results. */
  target(): PartitionedTable;
}

interface ProxyOptions {
  readonly requireMatchingKeys: boolean;
  readonly checkJoins: boolean;
}

const EXACT_JOINS: ReadonlySet<string> = new Set(["naturalJoin", "exactJoin", "join"]);
const STAMPED_JOINS: ReadonlySet<string> = new Set(["aj", "raj"]);
const NOT_OPERATIONS: ReadonlySet<string> = new Set(["partitionBy", "partitionedAggBy"]);

const targets = new WeakMap<object, PartitionedTable>();

/** The partitioned table behind a proxy, or undefined for any other value. */
export function targetOf(value: unknown): PartitionedTable | undefined {
  return targets.get(value as object);
}

function withCheckedKeys(
  result: PartitionedTable,
  left: PartitionedTable,
  right: PartitionedTable,
  name: string,
  args: JoinArguments,
): PartitionedTable {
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

function applyToEach(
  target: PartitionedTable,
  options: ProxyOptions,
  name: string,
  args: readonly unknown[],
): PartitionedTable {
  const { engine } = contentOf(target).nodes.listing;
  // A constituent that arrives later must see the variables as they are now.
  const context = { ...engine.ambient.context, scope: engine.scope.frozen() };
  const callSite = { stack: new Error().stack };
  const apply = (table: Table, given: readonly unknown[]): Table =>
    engine.within(engine.ambient.withContext(context), () =>
      engine.call(() => Reflect.apply(Reflect.get(table, name), table, given), callSite),
    );
  const [first, ...rest] = args;
  const other = targetOf(first);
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

export function createProxy(target: PartitionedTable, options: ProxyOptions): PartitionedProxy {
  const all = operationsOf(Object.getPrototypeOf(target.table()));
  const operations = all
    .filter(({ name }) => !NOT_OPERATIONS.has(name))
    .map(({ name }) => [
      name,
      (...args: unknown[]): PartitionedProxy => createProxy(applyToEach(target, options, name, args), options),
    ]);
  const proxy = { ...Object.fromEntries(operations), target: (): PartitionedTable => target };
  targets.set(proxy, target);
  declareReferent(proxy, holdingsOf(target) ?? []);
  return proxy;
}
