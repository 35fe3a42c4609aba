import { LazyPart } from "../../engine/lazy-part.ts";

export const SERIES: LazyPart<typeof import("./library.ts")> = new LazyPart(
  "time series",
  /resample|keepLatest|rangeJoin|\b(Lag|Lead|Rank)/,
  () => import("./library.ts"),
);
