import { describeValue } from "../../engine/errors/describe-value.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import { BadData } from "../../wasm/window/scans.ts";
import { FirstDelta } from "../../wasm/window/windows.ts";

/**
 * What `Delta` gives when the previous row is null or absent.
 * @example Delta(DeltaControl.ZERO_DOMINATES, "Change = Price");
 */
export class DeltaControl extends Opaque<"DeltaControl", number> {
  /** Null. This is the default. */
  static readonly NULL_DOMINATES: DeltaControl = new DeltaControl(FirstDelta.Null);
  /** The current value. */
  static readonly VALUE_DOMINATES: DeltaControl = new DeltaControl(FirstDelta.Value);
  /** Zero. */
  static readonly ZERO_DOMINATES: DeltaControl = new DeltaControl(FirstDelta.Zero);

  private constructor(code: number) {
    super("DeltaControl", code);
  }
}

/**
 * What a null or NaN does to an exponential operation.
 * @example OperationControl.builder().onNullValue(BadDataBehavior.RESET).build();
 */
export class BadDataBehavior extends Opaque<"BadDataBehavior", number> {
  /** Repeats the previous output. This is the default. */
  static readonly SKIP: BadDataBehavior = new BadDataBehavior(BadData.Skip);
  /** Gives null, or NaN for `EmStd`, and starts afresh. */
  static readonly RESET: BadDataBehavior = new BadDataBehavior(BadData.Reset);
  /** Fails the table. */
  static readonly THROW: BadDataBehavior = new BadDataBehavior(BadData.Throw);
  /** A NaN makes this and the later outputs NaN. A null is skipped. */
  static readonly POISON: BadDataBehavior = new BadDataBehavior(BadData.Poison);

  private constructor(code: number) {
    super("BadDataBehavior", code);
  }
}

function behaviorOf(value: unknown): BadDataBehavior {
  if (value instanceof BadDataBehavior) return value;
  throw new TypeError(`Expected BadDataBehavior.SKIP, RESET, THROW or POISON, but got ${describeValue(value)}.`);
}

export interface OperationControlBuilder {
  /** Sets what a null does. */
  onNullValue(behavior: BadDataBehavior): OperationControlBuilder;
  /** Sets what a NaN does. */
  onNanValue(behavior: BadDataBehavior): OperationControlBuilder;
  /** The control, to pass first to `Ema` and its like. */
  build(): OperationControl;
}

interface BadDataCodes {
  readonly onNull: number;
  readonly onNaN: number;
}

/** How an exponential operation treats nulls and NaN. */
export class OperationControl extends Opaque<"OperationControl", BadDataCodes> {
  private constructor(onNull: BadDataBehavior, onNaN: BadDataBehavior) {
    super("OperationControl", { onNull: contentOf(onNull), onNaN: contentOf(onNaN) });
  }

  /**
   * Starts from `SKIP` for both.
   * @example Ema(OperationControl.builder().onNanValue(BadDataBehavior.POISON).build(), 10, "Smooth = Price");
   */
  static builder(): OperationControlBuilder {
    let onNull = BadDataBehavior.SKIP;
    let onNaN = BadDataBehavior.SKIP;
    const builder: OperationControlBuilder = {
      onNullValue: (behavior) => {
        onNull = behaviorOf(behavior);
        return builder;
      },
      onNanValue: (behavior) => {
        onNaN = behaviorOf(behavior);
        return builder;
      },
      build: () => new OperationControl(onNull, onNaN),
    };
    return builder;
  }
}
