// Tickpad's side of a query, through the library's public API. Each query gets a runtime of its own.

import { createRuntime, type Runtime } from "tickpad";
import { VISIBLE_ROWS } from "../trial.ts";
import { type ChangeKind, changesOf, type Numbered, rowsOf } from "./changes.ts";
import { type ColumnSpec, type TableSpec, typeOf, valuesOf } from "./columns.ts";
import { type Digest, digestOf } from "./digest.ts";
import type { Query } from "./draft.ts";

const NULL_LONG: bigint = -(2n ** 63n);

/** Typed arrays where a column's type has one that can hold its nulls. */
function cellsOf(spec: ColumnSpec, numbers: Int32Array): ArrayLike<unknown> {
  const values = valuesOf(spec, numbers);
  const type = typeOf(spec.kind);
  if (type === "String") return values;
  if (type === "boolean") return values.map((value) => (value === null ? null : value === 1));
  if (type === "int") return Int32Array.from(values, (value) => (value ?? -(2 ** 31)) as number);
  if (type === "double") return Float64Array.from(values, (value) => (value ?? -Number.MAX_VALUE) as number);
  const scale = type === "Instant" ? 1000n : 1n;
  return BigInt64Array.from(values, (value) => (value === null ? NULL_LONG : BigInt(value) * scale));
}

export function dataOf({ columns }: TableSpec, rows: Numbered): Record<string, ArrayLike<unknown>> {
  const cells = Object.entries(columns).map(([name, spec], index) => [
    name,
    cellsOf(spec, rows.columns[index] as Int32Array),
  ]);
  return { Id: rows.ids, ...Object.fromEntries(cells) };
}

function scriptOf({ tables, chain, script }: Query): string {
  return `
    const held = { tables: {} };
    function load(name, data, types, isTicking) {
      const table = newTable(data, { types });
      held.tables[name] = isTicking ? inputTable(table, { keyCols: "Id" }) : table;
    }
    function query() {
      const { ${Object.keys(tables)} } = held.tables;
      held.scope = new LivenessScope();
      using _ = held.scope.open();
      const t = ${chain[0]};
      held.result = ${script};
      // A static filter waits until it is read or counted.
      held.result.size;
    }
    function discard() {
      held.result = undefined;
      held.scope?.release();
    }
    function follow() {
      held.visible = held.result.head(${VISIBLE_ROWS});
    }
    function change(kind, data) {
      if (kind === "removals") held.tables.source.delete({ Id: data.Id });
      else held.tables.source.add(data);
    }
    function count(counted) {
      const rowsOf = (columns) => Object.values(columns)[0].length;
      const name = held.result.columns[0].name;
      return listen(held.result, (update) => {
        counted.rows += rowsOf(update.added(name)) + rowsOf(update.modified(name)) + rowsOf(update.removed(name));
      });
    }
    const readVisible = () => held.visible.toColumns();
    function read(names) {
      const types = names.map((name) => held.result.columns.find((column) => column.name === name).type);
      const plain = names.map((name, index) => (types[index] === "Instant" ? name + " = epochMicros(" + name + ")" : name));
      return [Object.values(held.result.view(plain).toColumns()), types];
    }`;
}

export interface Result {
  readonly digest: Digest;
  readonly isFloating: readonly boolean[];
}

let runtime: Runtime | undefined;
let current: Query;

function call<Value>(name: string, ...args: unknown[]): Value {
  return (runtime as Runtime).get<(...args: unknown[]) => Value>(name)(...args);
}

export const commands = {
  async load(query: Query, isTicking: boolean): Promise<void> {
    await runtime?.close();
    [runtime, current] = [await createRuntime({ clock: "manual", onLog: () => {} }), query];
    await runtime.run(scriptOf(query));
    for (const [name, table] of Object.entries(query.tables)) {
      const types = Object.entries(table.columns).map(([column, { kind }]) => [column, typeOf(kind)]);
      call("load", name, dataOf(table, rowsOf(table)), Object.fromEntries(types), isTicking && name === "source");
    }
    await runtime.advance(0);
  },
  query: (): void => call("query"),
  /** Asking for the statistics frees the texts that the result made, so the next run has to make them again. */
  discard(): void {
    call("discard");
    runtime?.stats();
  },
  follow(): void {
    call("query");
    call("follow");
  },
  change: (kind: ChangeKind, data: unknown): void => call("change", kind, data),
  async tick(kind: ChangeKind, data: unknown): Promise<void> {
    call("change", kind, data);
    await runtime?.advance(0);
    call("readVisible");
  },
  /** Gives the number of rows that changed in the result. */
  async countedTick(kind: ChangeKind, data: unknown): Promise<number> {
    const counted = { rows: 0 };
    const listener = call<{ stop(): void }>("count", counted);
    await commands.tick(kind, data);
    listener.stop();
    return counted.rows;
  },
  result(names: readonly string[]): Result {
    const [columns, types] = call<[ArrayLike<unknown>[], string[]]>("read", names);
    const isFloating = types.map((type) => type === "double");
    return { digest: digestOf(columns, isFloating, current.isOrdered === true), isFloating };
  },
};

/** What each batch hands over. */
export function batchesOf(query: Query, kind: ChangeKind): unknown[] {
  const table = query.tables.source as TableSpec;
  return changesOf(table)[kind].map((rows) => (kind === "removals" ? { Id: rows.ids } : dataOf(table, rows)));
}
