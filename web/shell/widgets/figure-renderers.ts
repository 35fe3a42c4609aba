import type { WidgetRenderers } from "./renderer.ts";

export const FIGURE_RENDERERS: WidgetRenderers = {};
