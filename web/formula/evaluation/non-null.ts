import { countSelected, isPresent } from "../../wasm/vector/mask.ts";
import { nullCellOf } from "../../wasm/vector/storage.ts";
import { RowError } from "../../wasm/vector/vector-math.ts";
import { derived, type Expression } from "../expression.ts";
import type { Site } from "../site.ts";

/** The same value, which throws where it is null. */
export function nonNull(value: Expression, problem: string, site: Site): Expression {
  if (value.constant !== undefined && value.constant !== nullCellOf(value.type.storage)) return value;
  const checked = derived(value.type, [value], ([values]) => {
    if (countSelected(isPresent(values)) < values.count) throw new RowError(problem);
    return values;
  });
  return site.mayThrow(checked);
}
