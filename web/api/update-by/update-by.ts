import { BadDataBehavior, DeltaControl, OperationControl } from "./controls.ts";
import * as cumulative from "./cumulative.ts";
import * as exponential from "./exponential.ts";
import * as positional from "./positional.ts";
import * as rolling from "./rolling.ts";

interface Controls {
  /**
   * What a null or NaN does to an exponential operation.
   * @example OperationControl.builder().onNullValue(BadDataBehavior.RESET).build();
   */
  readonly BadDataBehavior: typeof BadDataBehavior;
  /**
   * What `Delta` gives when the previous row is null or absent.
   * @example Delta(DeltaControl.ZERO_DOMINATES, "Change = Price");
   */
  readonly DeltaControl: typeof DeltaControl;
  /**
   * How an exponential operation treats nulls and NaN.
   * @example Ema(OperationControl.builder().onNanValue(BadDataBehavior.POISON).build(), 10, "Smooth = Price");
   */
  readonly OperationControl: typeof OperationControl;
}

export type UpdateByGlobals = typeof cumulative & typeof exponential & typeof positional & typeof rolling & Controls;

/** The operations that `updateBy` takes, and their controls. */
export const UPDATE_BY_GLOBALS: UpdateByGlobals = {
  ...cumulative,
  ...exponential,
  ...positional,
  ...rolling,
  BadDataBehavior,
  DeltaControl,
  OperationControl,
};
