import { onDemand } from "../on-demand.ts";
import type { WidgetRenderers } from "../renderer.ts";

export const CONTENT_FAMILY = {
  ...onDemand(
    ["badge", "divider", "inlineAlert", "meter", "progressBar", "progressCircle"],
    async () => (await import("../status/status-renderers.ts")).STATUS_RENDERERS,
  ),
  ...onDemand(["contextualHelp"], async () => (await import("../content/content-renderers.ts")).CONTENT_RENDERERS),
} satisfies WidgetRenderers;
