import "./colors.css";
import { defineControl } from "../controls/control.ts";
import type { WidgetRenderers } from "../renderer.ts";
import { ColorEditor } from "./color-editor.ts";
import { ColorPicker } from "./color-picker.ts";

export const COLOR_RENDERERS = {
  colorEditor: defineControl("tp-color-editor", ColorEditor),
  colorPicker: defineControl("tp-color-picker", ColorPicker),
} satisfies WidgetRenderers;
