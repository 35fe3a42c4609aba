import type { Column } from "../../engine/column.ts";
import { BOOLEAN, type DataType, DOUBLE, FLOAT, LONG, NUMERIC_TYPES } from "../../engine/data-type.ts";
import type { TableNode } from "../../engine/table-node.ts";
import type { Batch } from "../../wasm/batch.ts";
import { GroupSums } from "../../wasm/group-state.ts";
import type { Vector } from "../../wasm/vector.ts";
import { aggregateAll } from "./aggregate.ts";
import type { Aggregation, Aggregator, GroupedRows } from "./aggregator.ts";

class Sum implements Aggregator {
  readonly outputs: Aggregator["outputs"];
  readonly inputs: readonly Column[];
  private readonly type: DataType;
  private readonly sums: GroupSums;

  constructor(
    { context, groups }: Aggregation,
    name: string,
    private readonly column: Column,
  ) {
    const { type } = column;
    if (type !== BOOLEAN && !NUMERIC_TYPES.includes(type)) {
      throw new TypeError(
        `The ${type.name} column "${name}" cannot be summed. Make it a key, or leave it out with view first.`,
      );
    }
    this.type = type === FLOAT || type === DOUBLE ? type : LONG;
    this.outputs = [{ name, type: this.type }];
    this.inputs = [column];
    this.sums = new GroupSums(context.stateMemory, groups, type.storage);
  }

  remove(rows: GroupedRows): void {
    rows.forEachBatch((ids, groups) => this.sums.add(groups, this.column.read(ids, true), -1));
  }

  add(rows: GroupedRows): void {
    rows.forEachBatch((ids, groups) => this.sums.add(groups, this.column.read(ids, false), 1));
  }

  read(groups: Batch): Vector[] {
    return [this.sums.read(groups).cast(this.type.storage)];
  }
}

export function sumBy(source: TableNode, keyNames: readonly string[]): TableNode {
  return aggregateAll(source, keyNames, (aggregation, columns) =>
    Array.from(columns, ([name, column]) => new Sum(aggregation, name, column)),
  );
}
