import { onDemand } from "../on-demand.ts";
import type { WidgetRenderers } from "../renderer.ts";

export const LIST_FAMILY = {
  ...onDemand(
    ["actionGroup", "actionMenu", "breadcrumbs", "listView", "menu", "menuTrigger", "tagGroup"],
    async () => (await import("../lists/list-renderers.ts")).LIST_RENDERERS,
  ),
} satisfies WidgetRenderers;
