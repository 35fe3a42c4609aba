import type { WidgetRenderers } from "./renderer.ts";

export const DATA_RENDERERS: WidgetRenderers = {};
