import { LazyPart } from "../../engine/lazy-part.ts";
import { CHART_NAMES } from "../../formula/library/part-names.ts";

export const MORE_CHARTS: LazyPart<typeof import("./library.ts")> = new LazyPart(
  "this kind of chart",
  CHART_NAMES,
  () => import("./library.ts"),
);
