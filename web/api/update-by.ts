import { BadDataBehavior, DeltaControl, OperationControl } from "./update-by/controls.ts";
import * as cumulative from "./update-by/cumulative.ts";
import * as exponential from "./update-by/exponential.ts";
import * as rolling from "./update-by/rolling.ts";

interface Controls {
  readonly BadDataBehavior: typeof BadDataBehavior;
  readonly DeltaControl: typeof DeltaControl;
  readonly OperationControl: typeof OperationControl;
}

export type UpdateByGlobals = typeof cumulative & typeof exponential & typeof rolling & Controls;

/** The operations that `updateBy` takes, and their controls. */
export const UPDATE_BY_GLOBALS: UpdateByGlobals = {
  ...cumulative,
  ...exponential,
  ...rolling,
  BadDataBehavior,
  DeltaControl,
  OperationControl,
};
