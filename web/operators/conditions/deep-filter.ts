// A filter that nests too deeply to be a tree of calls. Its conditions become a list of steps, each of which sends a
// row on to a later step, so a row meets the same conditions in the same order as in the tree.

import { BOOLEAN } from "../../engine/types/data-type.ts";
import { composite } from "../../formula/expression.ts";
import type { Formula } from "../../formula/formula.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { blend } from "../../wasm/vector/mask.ts";
import { Comparison, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { compare } from "../../wasm/vector/vector-math.ts";
import type { ParsedFilter } from "./filter-spec.ts";

/** The index of a step, which is known only once the steps before it are. */
interface Label {
  step: number;
}

type Branch<Test> = readonly [test: Test, start: Label, ifTrue: Label, ifFalse: Label];

const PASSED = -1;
const FAILED = -2;

/** `compile` is given only conditions and empty combinations. */
export function compileDeepFilter(root: ParsedFilter, compile: (filter: ParsedFilter) => Formula): Formula {
  const steps: Branch<Formula>[] = [];
  const pending: Branch<ParsedFilter>[] = [[root, { step: 0 }, { step: PASSED }, { step: FAILED }]];
  for (let branch = pending.pop(); branch !== undefined; branch = pending.pop()) {
    const [filter, start, ifTrue, ifFalse] = branch;
    start.step = steps.length;
    if ("syntax" in filter || filter.filters.length === 0) {
      steps.push([compile(filter), start, ifTrue, ifFalse]);
      continue;
    }
    let [yes, no] = filter.join === "not" ? [ifFalse, ifTrue] : [ifTrue, ifFalse];
    for (const part of filter.filters.toReversed()) {
      const label = { step: 0 };
      pending.push([part, label, yes, no]);
      if (filter.join === "or") no = label;
      else yes = label;
    }
  }

  const read = (ids: Batch, previous: boolean): Vector => {
    const filled = (step: number, { count }: Vector = ids): Vector =>
      Vector.filled(ids.wasm, Storage.Int32, count, step);
    const nextSteps = filled(0);
    for (const [{ expression }, start, ifTrue, ifFalse] of steps) {
      ids.wasm.scratch.scoped(() => {
        const isHere = compare(Comparison.Equal, nextSteps, filled(start.step));
        const rows = ids.filter(isHere);
        if (rows.count === 0) return;
        const verdicts = expression.read(rows, previous);
        blend(verdicts, filled(ifTrue.step, rows), filled(ifFalse.step, rows)).spreadInto(nextSteps, isHere);
      });
    }
    return compare(Comparison.Equal, nextSteps, filled(PASSED));
  };
  return {
    expression: composite(
      BOOLEAN,
      steps.map(([{ expression }]) => expression),
      read,
    ),
    inputs: new Set(steps.flatMap(([{ inputs }]) => [...inputs])),
  };
}
