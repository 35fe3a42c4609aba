import "./content.css";
import { defineControl } from "../controls/control.ts";
import type { WidgetRenderers } from "../renderer.ts";
import { ContextualHelp } from "./contextual-help.ts";

export const CONTENT_RENDERERS = {
  contextualHelp: defineControl("tp-contextual-help", ContextualHelp),
} satisfies WidgetRenderers;
