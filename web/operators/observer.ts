import type { Columns } from "../engine/columns/column.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { isEmptyUpdate, type TableUpdate } from "../engine/graph/table-update.ts";
import { IdSet } from "../wasm/rows/id-set.ts";

export interface Observation {
  readonly tables: readonly [TableNode, ...TableNode[]];
  /** Tables that are only waited for. */
  readonly dependencies: readonly TableNode[];
  /** Whether to call `onUpdate` at once, with every row as added. */
  readonly replays: boolean;
  /** Takes one update for each table, or null for one that did not change. It must not throw. */
  onUpdate(updates: readonly (TableUpdate | null)[], isReplay: boolean): void;
  /** Hears that one of the tables has failed. */
  onFailure(error: Error): void;
}

/** A node with no rows, which is there to be run after its parents. */
class Observer implements Operator {
  readonly rows: IdSet;
  readonly columns: Columns = new Map();
  readonly kind = "general";
  readonly sharesStorage = false;

  constructor(
    private readonly context: OperatorContext,
    private readonly observation: Observation,
  ) {
    this.rows = new IdSet(context.memory);
  }

  apply(all: readonly TableUpdate[]): Partial<TableUpdate> {
    const { observation } = this;
    const updates = all.slice(0, observation.tables.length);
    if (this.context.isInitial) {
      if (observation.replays) observation.onUpdate(updates, true);
    } else if (!updates.every(isEmptyUpdate)) {
      observation.onUpdate(
        updates.map((update) => (isEmptyUpdate(update) ? null : update)),
        false,
      );
    }
    return {};
  }

  onFailure(error: Error): void {
    this.observation.onFailure(error);
  }
}

export function observe(observation: Observation): TableNode {
  const { tables, dependencies } = observation;
  return new TableNode(
    tables[0].engine,
    { parents: [...tables, ...dependencies] },
    (context) => new Observer(context, observation),
  );
}
