// Passes in which each row's state comes from the state of the row before and its own value.

import type { BadData, Reduction } from "../../../assembly/window/codes.ts";
import { listOfSize } from "../math/list-access.ts";
import { Storage } from "../vector/storage.ts";
import type { VectorList } from "../vector/vector-list.ts";
import type { Segments } from "./segments.ts";

export { BadData, Lane, Reduction } from "../../../assembly/window/codes.ts";

const ABSENT = 0;

export interface ScanInput {
  readonly segments: Segments;
  /** Doubles, longs, or pool codes held in longs. */
  readonly values: VectorList;
  readonly times?: VectorList;
  /** How many lanes of the state to give for each row. The first is the output. */
  readonly laneCount: number;
  /** The state before each segment, one lane after another. Absent if every segment starts its group. */
  readonly states?: VectorList;
}

/** `storage` is that of the values before they were widened. */
export function scanCumulative(reduction: Reduction, storage: Storage, input: ScanInput): VectorList {
  const { segments, values, laneCount, states } = input;
  const out = listOfSize(values.owner, values.storage, segments.rowCount * laneCount);
  values.owner.wasm.kernels.scanCumulative(
    values.owner.address,
    reduction,
    storage,
    segments.address,
    segments.count,
    values.address,
    laneCount,
    states?.address ?? ABSENT,
    out.address,
  );
  return out;
}

export interface Decay {
  readonly reduction: Reduction;
  /** The rows or nanoseconds in which a weight falls to 1/e. */
  readonly scale: number;
  readonly onNull: BadData;
  readonly onNaN: BadData;
}

export interface ExponentialScan {
  /** Every row's state, one lane after another. */
  readonly lanes: VectorList;
  /** The first row whose value is to be thrown on, or -1. */
  readonly firstBad: number;
}

export function scanExponential(decay: Decay, input: ScanInput): ExponentialScan {
  const { segments, values, times, laneCount, states } = input;
  const lanes = listOfSize(values.owner, Storage.Float64, segments.rowCount * laneCount);
  const firstBad = values.owner.wasm.kernels.scanExponential(
    decay.reduction,
    decay.scale,
    decay.onNull,
    decay.onNaN,
    values.storage,
    segments.address,
    segments.count,
    values.address,
    times?.address ?? ABSENT,
    laneCount,
    states?.address ?? ABSENT,
    lanes.address,
  );
  return { lanes, firstBad };
}
