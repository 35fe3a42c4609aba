import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { relationOfRows } from "../../remote/relation/local-rows.ts";
import type { Relation } from "../../remote/relation/relation.ts";
import type { Value } from "../../remote/values/value.ts";
import { newTable } from "../../sources/new-table.ts";
import { dataFromColumns } from "../../sources/script-data.ts";
import { CallbackScope } from "../scopes/referents.ts";
import { Table } from "../table/table.ts";
import { isTable, nodeOf, readableNodeOf } from "../table/table-handle.ts";
import type { RemoteOperationName } from "./operation-names.ts";
import { OPERATIONS, type Step } from "./operations.ts";
import { type RemoteLink, remoteLinkOf } from "./remote-handle.ts";

const TAKE_A_TABLE: ReadonlySet<string> = new Set([
  "whereIn",
  "whereNotIn",
  "naturalJoin",
  "exactJoin",
  "join",
  "aj",
  "raj",
]);

/** A local table with a relation's columns, and no rows. */
export function emptyTwinOf(engine: Engine, { columns }: Relation): Table {
  const list = Array.from(columns, ([name, { type }]) => ({ name, type, values: [] }));
  return new Table(newTable(engine, dataFromColumns(engine.wasm, list)));
}

function otherRelationOf(own: RemoteLink, other: unknown): Relation {
  const link = remoteLinkOf(other);
  if (link === undefined && isTable(other)) return relationOfRows(readableNodeOf(other));
  if (link === undefined) throw new TypeError(`Expected a table, but got ${describeValue(other)}.`);
  if (link.connection === own.connection) return link.relation;
  throw new Error(
    "Remote tables can be combined only if they are from one call of clickHouse. Fetch one of them first.",
  );
}

export function applyOperation(link: RemoteLink, name: RemoteOperationName, args: readonly unknown[]): Relation {
  const { connection, dialect, relation } = link;
  const { engine } = connection;
  const others = TAKE_A_TABLE.has(name) ? [otherRelationOf(link, args[0])] : [];
  const rest = args.slice(others.length);
  // From further in, the stack may no longer show which script's variables count.
  return new CallbackScope(engine, { ...engine.ambient.context, scope: engine.scope }).once(() => {
    const [twin, ...twins] = [relation, ...others].map((each) => emptyTwinOf(engine, each)) as [Table, ...Table[]];
    const shape = nodeOf(Reflect.apply(twin[name], twin, [...twins, ...rest])).columns;
    const step: Step = { engine, dialect, relation, before: nodeOf(twin).columns, shape };
    const result: Relation = Reflect.apply(OPERATIONS[name], undefined, [step, ...others, ...rest]);
    const columns = Array.from(
      shape,
      ([each, { type }]) => [each, { ...(result.columns.get(each) as Value), type }] as const,
    );
    return { ...result, columns: new Map(columns) };
  });
}
