// Each row minus the one before: a window of two rows.

import { INSTANT, LONG } from "../../engine/data-type.ts";
import { valuesAt } from "../../wasm/list-access.ts";
import type { FirstDelta } from "../../wasm/windows.ts";
import { UpdateByOperation } from "./calculation.ts";
import { inputsOf, SUBTRACTABLE } from "./inputs.ts";
import { narrowed, widened, withoutZones } from "./wide-values.ts";
import { Windowed, type WindowSpec } from "./windowed.ts";

const WITH_PREVIOUS: WindowSpec = { timeName: undefined, first: -1n, last: 0n };

export function delta(firstDelta: FirstDelta, pairs: readonly string[]): UpdateByOperation {
  return new UpdateByOperation((planner) =>
    inputsOf(planner, { title: "Delta", pairs }, SUBTRACTABLE).map(({ name, column }) => {
      const values = withoutZones(column);
      const type = values.type === INSTANT ? LONG : values.type;
      return new Windowed(planner, {
        name,
        type,
        window: WITH_PREVIOUS,
        inputs: [column],
        compute: ({ windows, gather }) => {
          const deltas = windows.deltas(firstDelta, gather(widened(values)));
          return (_, indices) => narrowed(valuesAt(deltas, indices), type);
        },
      });
    }),
  );
}
