// What depends on one text alone is worked out once for each distinct text that an operator meets in a cycle.

import type { OperatorContext } from "../../engine/graph/operator.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { valuesAt } from "../../wasm/math/list-access.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { BATCH_SIZE, Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { VectorList } from "../../wasm/vector/vector-list.ts";
import type { Expression } from "../expression.ts";
import { passingDrafts } from "./drafts.ts";
import { oncePerCycle } from "./uniform.ts";

/** If after so many rows this share of them has brought a new text, remembering costs more than it saves. */
const TRIAL_ROWS = 8 * BATCH_SIZE;
const MOST_NEW_SHARE = 0.95;

/** Its memory is the cycle's, so it must be read only while its operator runs. */
export function rememberedOf(value: Expression, text: Expression, context: OperatorContext): Expression {
  const { cycleMemory, wasm } = context;
  const current = oncePerCycle(context, () => ({
    rows: 0,
    groups: new Groups(cycleMemory, [Storage.Code]),
    values: new VectorList(cycleMemory, value.type.storage),
  }));
  const recall = (ids: Batch, previous: boolean): Vector => {
    const memory = current();
    const { groups, values } = memory;
    const found = groups.findOrInsert([text.read(ids, previous)], ids.count);
    if (groups.inserted > values.size)
      values.push(value.read(ids.filter(groups.firstsOfNew(found, values.size)), previous));
    memory.rows += ids.count;
    return valuesAt(values, found);
  };
  const isFutile = (): boolean =>
    current().rows >= TRIAL_ROWS && current().values.size > current().rows * MOST_NEW_SHARE;
  return passingDrafts(value, (direct) => ({
    type: value.type,
    isPure: false,
    readCost: value.readCost,
    read: (ids, previous) =>
      isFutile() ? direct.read(ids, previous) : wasm.scratch.keeping(() => recall(ids, previous)),
  }));
}
