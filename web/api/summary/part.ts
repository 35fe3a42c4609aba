import { LazyPart } from "../../engine/lazy-part.ts";

export const SUMMARIES: LazyPart<typeof import("./library.ts")> = new LazyPart(
  "summaries",
  /rollup|\btree\b|pivot|keyedTranspose|columnsToRows|promoteOrphans/,
  () => import("./library.ts"),
);
