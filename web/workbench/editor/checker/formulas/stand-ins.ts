// An engine of the checker's own. Its tables have the columns of the script's and no rows, and it has none of the
// script's values, so a formula is planned as in a run, but is evaluated for no row and calls no function of the script.

import * as aggregations from "../../../../api/aggregation/aggregation-functions.ts";
import { AggSpec } from "../../../../api/aggregation/aggregation-spec.ts";
import * as columnBuilders from "../../../../api/sources/column-builders.ts";
import { createNewTable } from "../../../../api/sources/new-table.ts";
import { Filter } from "../../../../api/table/filter.ts";
import { createJoinFunctions } from "../../../../api/table/join-functions.ts";
import { operationsOf } from "../../../../api/table/operation-guard.ts";
import { SortColumn } from "../../../../api/table/sort-column.ts";
import { Table } from "../../../../api/table/table.ts";
import { type ColumnTypes, TableDefinition } from "../../../../api/table/table-definition.ts";
import { nodeOf } from "../../../../api/table/table-handle.ts";
import { UPDATE_BY_GLOBALS } from "../../../../api/update-by/update-by.ts";
import { Engine } from "../../../../engine/engine.ts";
import type { TableNode } from "../../../../engine/graph/table-node.ts";
import type { Host } from "../../../../engine/host.ts";
import { LivenessScope } from "../../../../engine/scopes/liveness-scope.ts";
import { DOUBLE } from "../../../../engine/types/data-type.ts";
import { merge } from "../../../../operators/merge.ts";
import { newTable } from "../../../../sources/new-table.ts";
import { dataFromColumns } from "../../../../sources/script-data.ts";
import { ManualClock } from "../../../../time/manual-clock.ts";
import type { ScriptNames, Shape } from "./shape.ts";

export type ApiFunction = (...args: unknown[]) => unknown;

export const OPERATIONS: ReadonlySet<string> = new Set(operationsOf(Table.prototype));

function functionsOf(holder: object, prefix: string = ""): [string, ApiFunction][] {
  return Object.getOwnPropertyNames(holder).flatMap((name) => {
    const member: unknown = Reflect.get(holder, name);
    return typeof member === "function" ? [[prefix + name, member.bind(holder)]] : [];
  });
}

/** Those that only describe an operation, or make a static table of what they are given. */
function harmlessFunctions(engine: Engine): Map<string, ApiFunction> {
  const tables = {
    newTable: (...args: unknown[]): Table => createNewTable(engine, args),
    inputTable: (columns: ColumnTypes | Table): Table =>
      columns instanceof Table ? columns : createNewTable(engine, [new TableDefinition(columns)]),
    merge: (...parts: unknown[]): Table => new Table(merge(parts.flat().map(nodeOf) as [TableNode])),
  };
  return new Map([
    ...functionsOf({
      ...aggregations,
      ...UPDATE_BY_GLOBALS,
      ...columnBuilders,
      ...createJoinFunctions(engine),
      ...tables,
    }),
    ...Object.entries({ AggSpec, Filter, SortColumn }).flatMap(([name, holder]) => functionsOf(holder, `${name}.`)),
  ]);
}

export class StandIns {
  readonly engine: Engine;
  /** By the name that a script writes, such as `AggSum` or `Filter.or`. */
  readonly functions: ReadonlyMap<string, ApiFunction>;
  readonly #variables: Map<string, unknown>;

  private constructor(engine: Engine, variables: Map<string, unknown>) {
    this.engine = engine;
    this.functions = harmlessFunctions(engine);
    this.#variables = variables;
  }

  static async create(wasm: BufferSource): Promise<StandIns> {
    const variables = new Map<string, unknown>();
    // Planning asks nothing of the host.
    const options = { wasm, host: {} as Host, clock: new ManualClock(), variables };
    return new StandIns(await Engine.create({ ...options, onFailure(): void {}, onWarning(): void {} }), variables);
  }

  /** The engine suggests these names in its messages. */
  declare({ listed }: ScriptNames): void {
    this.#variables.clear();
    for (const [name, isFunction] of listed) this.#variables.set(name, isFunction ? (): null => null : null);
  }

  /** Frees the tables that `body` makes. */
  briefly<Result>(body: () => Result): Result {
    const { engine } = this;
    const scope = new LivenessScope();
    try {
      return engine.call(() => engine.within(engine.root.withScope(scope), body));
    } finally {
      for (const { referent } of scope.close()) referent.release();
    }
  }

  /** A column of unknown type is a double, which suits the most operations. */
  tableOf(shape: Shape): Table {
    const columns = Array.from(shape, ([name, type]) => ({ name, type: type ?? DOUBLE, values: [] }));
    return new Table(newTable(this.engine, dataFromColumns(this.engine.wasm, columns)));
  }
}
