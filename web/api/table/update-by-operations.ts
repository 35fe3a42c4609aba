import { describeValue } from "../../engine/describe-value.ts";
import { UpdateByOperation } from "../../operators/update-by/calculation.ts";
import { updateBy } from "../../operators/update-by/update-by.ts";
import { type Keys, keysOf, type OneOrMany } from "../arguments/arguments.ts";
import { SnapshotOperations } from "./snapshot-operations.ts";
import type { Table } from "./table.ts";
import { derive } from "./table-handle.ts";

function operationsOf(operations: OneOrMany<UpdateByOperation>): UpdateByOperation[] {
  return [operations].flat().map((operation: unknown) => {
    if (operation instanceof UpdateByOperation) return operation;
    throw new TypeError(`Expected an operation such as CumSum("Total = X"), but got ${describeValue(operation)}.`);
  });
}

export abstract class UpdateByOperations extends SnapshotOperations {
  /**
   * Adds cumulative, exponential or rolling columns, computed for each key over its rows in order.
   * @example trades.updateBy([CumSum("Volume = Size"), RollingAvg(20, "Mean = Price")], "Sym");
   */
  updateBy(operations: OneOrMany<UpdateByOperation>, ...keys: Keys): Table {
    if (keys.some((key) => key instanceof UpdateByOperation))
      throw new TypeError('Several operations go in one array, as in updateBy([CumSum("A"), CumMax("B")], "Key").');
    return derive(this, (node) => updateBy(node, operationsOf(operations), keysOf(keys)));
  }
}
