import { BadDataBehavior, DeltaControl, OperationControl } from "./update-by/controls.ts";
import * as cumulative from "./update-by/cumulative.ts";
import * as exponential from "./update-by/exponential.ts";
import * as rolling from "./update-by/rolling.ts";

/** The operations that `updateBy` takes, and their controls. */
export const UPDATE_BY_GLOBALS: Readonly<Record<string, unknown>> = {
  ...cumulative,
  ...exponential,
  ...rolling,
  BadDataBehavior,
  DeltaControl,
  OperationControl,
};
