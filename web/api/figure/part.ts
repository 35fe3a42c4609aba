import { LazyPart } from "../../engine/lazy-part.ts";
import { FIGURE_NAMES } from "../../formula/library/part-names.ts";

export const FIGURES: LazyPart<typeof import("./library.ts")> = new LazyPart(
  "figures",
  FIGURE_NAMES,
  () => import("./library.ts"),
);
