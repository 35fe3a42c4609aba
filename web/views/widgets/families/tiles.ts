import { onDemand } from "../on-demand.ts";
import type { WidgetRenderers } from "../renderer.ts";

export const TILE_FAMILY = {
  ...onDemand(["tile"], async () => (await import("../tiles/tile-renderers.ts")).TILE_RENDERERS),
} satisfies WidgetRenderers;
