import { LazyPart } from "../../engine/lazy-part.ts";

export const TABLE_TOOLS: LazyPart<typeof import("./library.ts")> = new LazyPart(
  "diff, html, awaitUpdate and TailInitializationFilter",
  /\b(diff|html)\b|awaitUpdate|TailInit/,
  () => import("./library.ts"),
);
