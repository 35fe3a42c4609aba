// The operators of time series, which load when a script names one.

export { binsOf } from "./bins.ts";
export { keepLatest } from "./keep-latest.ts";
export { rank } from "./rank.ts";
export { resample } from "./resample.ts";
export { shift } from "./shift.ts";
export { TickingRangeJoin } from "./ticking-range-join.ts";
