import { describeValue } from "../../engine/errors/describe-value.ts";
import { UpdateByOperation } from "../../operators/update-by/calculation.ts";
import type { Keys, OneOrMany } from "../arguments/arguments.ts";

export function updateByOperationsOf(operations: OneOrMany<UpdateByOperation>): UpdateByOperation[] {
  return [operations].flat().map((operation: unknown) => {
    if (operation instanceof UpdateByOperation) return operation;
    throw new TypeError(`Expected an operation such as CumSum("Total = X"), but got ${describeValue(operation)}.`);
  });
}

export function checkUpdateByKeys(keys: Keys): void {
  if (keys.some((key) => key instanceof UpdateByOperation))
    throw new TypeError('Several operations go in one array, as in updateBy([CumSum("A"), CumMax("B")], "Key").');
}
