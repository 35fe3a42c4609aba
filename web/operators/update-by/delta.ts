// Each row minus the one before: a window of two rows.

import { INSTANT, LONG } from "../../engine/types/data-type.ts";
import { valuesAt } from "../../wasm/math/list-access.ts";
import { countSelected, differences } from "../../wasm/vector/mask.ts";
import type { FirstDelta } from "../../wasm/window/windows.ts";
import { watchOverflow } from "../parts/overflow-watch.ts";
import { canBeNaN } from "../parts/value-masks.ts";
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
      const watch = watchOverflow(planner.context, name, type.name);
      return new Windowed(planner, {
        name,
        type,
        window: WITH_PREVIOUS,
        inputs: [column],
        compute: ({ windows, gather }) => {
          const wideValues = gather(widened(values));
          const deltas = watch.during(() => windows.deltas(firstDelta, wideValues));
          return (_, indices) => {
            const wide = valuesAt(deltas, indices);
            const result = narrowed(wide, type);
            if (!canBeNaN(column) && countSelected(differences(result.cast(wide.storage), wide)) > 0) watch.warn();
            return result;
          };
        },
      });
    }),
  );
}
