import { LazyPart } from "../../engine/lazy-part.ts";

export const ATTRIBUTES: LazyPart<typeof import("./library.ts")> = new LazyPart(
  "attributes and layout hints",
  /Attributes|AttributeKeys|setAttribute|LayoutHint/,
  () => import("./library.ts"),
);
