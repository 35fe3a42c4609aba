import type { WidgetRenderers } from "../renderer.ts";

export const LIST_FAMILY = {} satisfies WidgetRenderers;
