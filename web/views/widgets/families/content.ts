import { onDemand } from "../on-demand.ts";
import type { WidgetRenderers } from "../renderer.ts";

export const CONTENT_FAMILY = {
  ...onDemand(
    ["badge", "divider", "inlineAlert", "meter", "progressBar", "progressCircle"],
    async () => (await import("../status/status-renderers.ts")).STATUS_RENDERERS,
  ),
  ...onDemand(
    ["accordion", "avatar", "contextualHelp", "disclosure", "illustratedMessage", "image"],
    async () => (await import("../content/content-renderers.ts")).CONTENT_RENDERERS,
  ),
  ...onDemand(["html"], async () => (await import("../html/html-renderers.ts")).HTML_RENDERERS),
  ...onDemand(["markdown"], async () => (await import("../markdown/markdown-renderers.ts")).MARKDOWN_RENDERERS),
  ...onDemand(["toasts"], async () => (await import("../toasts/toast-renderers.ts")).TOAST_RENDERERS),
} satisfies WidgetRenderers;
