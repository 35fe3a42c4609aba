// The value some rows back or on, within a key: a window of one row, over the rows' ids.

import type { Column } from "../../engine/columns/column.ts";
import { readOrNull } from "../../engine/columns/redirected-column.ts";
import { LONG } from "../../engine/types/data-type.ts";
import { valuesAt } from "../../wasm/math/list-access.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { greatest } from "../../wasm/rows/position-math.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Reduction } from "../../wasm/window/scans.ts";
import { UpdateByOperation } from "../update-by/calculation.ts";
import { ANY_TYPE, inputsOf } from "../update-by/inputs.ts";
import { Windowed } from "../update-by/windowed.ts";

const IDS: Column = { type: LONG, readCost: 1, read: (ids) => ids.as(Storage.Int32).cast(Storage.Int64) };

/** A negative `offset` looks back. */
export function shift(title: string, offset: bigint, pairs: readonly string[]): UpdateByOperation {
  return new UpdateByOperation((planner) =>
    inputsOf(planner, { title, pairs }, ANY_TYPE).map(
      ({ name, column }) =>
        new Windowed(planner, {
          name,
          type: column.type,
          window: { timeName: undefined, first: offset, last: offset },
          inputs: [column],
          compute: ({ windows, gather }) => {
            const found = windows.reduce(Reduction.Max, Storage.Int64, gather(IDS), undefined);
            // A null int is below -1, which is the null id.
            return (_, indices) =>
              readOrNull(column, Batch.from(greatest(valuesAt(found, indices).cast(Storage.Int32), -1)), false);
          },
        }),
    ),
  );
}
