import { LazyPart } from "../../engine/lazy-part.ts";

export const ROW_KEYS: LazyPart<typeof import("./library.ts")> = new LazyPart(
  "row keys and data indexes",
  /flatten|isFlat|ColumnSource|DataIndex/,
  () => import("./library.ts"),
);
