// The operations that see a window as a vector. Each output costs its window's length.

import type { Column } from "../../engine/columns/column.ts";
import { type DataType, vectorOf } from "../../engine/types/data-type.ts";
import { compileAssignment } from "../../formula/formula.ts";
import { parseAssignment } from "../../formula/syntax/query-string.ts";
import type { Lists } from "../../wasm/math/lists.ts";
import { withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { IdMap } from "../../wasm/rows/id-map.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { type Calculation, type Planner, UpdateByOperation } from "./calculation.ts";
import { ANY_TYPE, inputsOf } from "./inputs.ts";
import { type OutputReader, Windowed, type WindowPass, type WindowSpec } from "./windowed.ts";

export function rollingGroup(window: WindowSpec, pairs: readonly string[]): UpdateByOperation {
  return new UpdateByOperation((planner) =>
    inputsOf(planner, { title: "RollingGroup", pairs }, ANY_TYPE).map(({ name, column }) => {
      const compute = (pass: WindowPass): OutputReader => {
        const values = pass.gather(column);
        return (_, indices) => pass.windows.lists(values, indices).toArrays();
      };
      return new Windowed(planner, { name, type: vectorOf(column.type), window, inputs: [column], compute });
    }),
  );
}

/** A column as a rolling formula sees it. It can be read only while a batch is being computed. */
class WindowColumn implements Column {
  readonly type: DataType;
  readonly readCost = 2;
  readWindows: ((ids: Batch) => Lists) | undefined;
  readonly readLists = (ids: Batch): Lists => (this.readWindows as (ids: Batch) => Lists)(ids);

  constructor(readonly source: Column) {
    this.type = vectorOf(source.type);
  }

  read(ids: Batch): Vector {
    return this.readLists(ids).toArrays();
  }
}

/** `aliases` are further names for columns, which are vectors even if they are keys. */
function formulaOf(planner: Planner, window: WindowSpec, text: string, aliases: [string, Column][] = []): Calculation {
  const columns = new Map(planner.keys);
  for (const [name, column] of planner.columns) {
    if (!columns.has(name)) columns.set(name, new WindowColumn(column));
  }
  for (const [name, column] of aliases) columns.set(name, new WindowColumn(column));
  const assignment = compileAssignment(planner.context, { columns }, parseAssignment(text));
  const output = "column" in assignment ? assignment.column : assignment.formula.expression;
  const used = "column" in assignment ? [output] : [...assignment.formula.inputs];
  const vectors = used.filter((column) => column instanceof WindowColumn);

  const compute = (pass: WindowPass): OutputReader => {
    const gathered = vectors.map((vector) => ({ vector, values: pass.gather(vector.source) }));
    return (ids, indices) =>
      withTemporaryMemory(ids.wasm, (memory) => {
        // A branch of the formula may ask for only some of the rows.
        const indicesOf = (asked: Batch): Batch => {
          if (asked === ids) return indices;
          const indexOf = new IdMap(memory, Storage.Id);
          indexOf.write(ids, indices);
          return Batch.from(indexOf.read(asked));
        };
        for (const { vector, values } of gathered) {
          vector.readWindows = (asked) => pass.windows.lists(values, indicesOf(asked));
        }
        return output.read(ids, false);
      });
  };
  const inputs = vectors.map((vector) => vector.source);
  return new Windowed(planner, { name: assignment.name, type: output.type, window, inputs, compute });
}

/** From `"Out = expression"`. */
export function rollingFormula(window: WindowSpec, text: string): UpdateByOperation {
  return new UpdateByOperation((planner) => [formulaOf(planner, window, text)]);
}

/** One expression for several columns, in which `token` stands for each in turn. */
export function rollingFormulaForEach(
  window: WindowSpec,
  expression: string,
  token: string,
  pairs: readonly string[],
): UpdateByOperation {
  return new UpdateByOperation((planner) =>
    inputsOf(planner, { title: "RollingFormula", pairs }, ANY_TYPE).map(({ name, column }) =>
      formulaOf(planner, window, `${name} = ${expression}`, [[token, column]]),
    ),
  );
}
