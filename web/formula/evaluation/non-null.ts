import type { Lists } from "../../wasm/math/lists.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { hasNull } from "../../wasm/vector/mask.ts";
import { nullCellOf } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { RowError } from "../../wasm/vector/vector-math.ts";
import { derived, type Expression } from "../expression.ts";
import type { Site } from "../site.ts";
import { passingDrafts } from "./drafts.ts";

/** The same value, which throws where it is null. */
export function nonNull(value: Expression, problem: string, site: Site): Expression {
  if (value.constant !== undefined && value.constant !== nullCellOf(value.type.storage)) return value;
  const check = ([values]: readonly [Vector]): Vector => {
    if (hasNull(values)) throw new RowError(problem);
    return values;
  };
  const checked = passingDrafts(value, (inner) => site.mayThrow(derived(value.type, [inner], check)));
  const { readLists } = value;
  if (readLists === undefined) return checked;
  return {
    ...checked,
    readLists(ids: Batch, previous: boolean): Lists {
      const lists = readLists(ids, previous);
      return hasNull(lists.lengths()) ? site.fail(problem) : lists;
    },
  };
}
