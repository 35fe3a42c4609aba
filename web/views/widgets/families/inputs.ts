import { onDemand } from "../on-demand.ts";
import type { WidgetRenderers } from "../renderer.ts";

export const INPUT_FAMILY = {
  ...onDemand(
    ["numberField", "searchField", "switch", "textArea", "toggleButton"],
    async () => (await import("../entries/entry-renderers.ts")).ENTRY_RENDERERS,
  ),
} satisfies WidgetRenderers;
