export { attributesOf, retainingAttributes, setAttribute, setLayoutHints, withAttributes } from "./editing.ts";
export { LayoutHintBuilder } from "./layout-hint-builder.ts";
