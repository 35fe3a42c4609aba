import type { WidgetRenderers } from "../renderer.ts";

export const TILE_FAMILY = {} satisfies WidgetRenderers;
