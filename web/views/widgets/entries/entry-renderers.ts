import { defineControl } from "../controls/control.ts";
import { TextField } from "../controls/text-field.ts";
import type { WidgetRenderers } from "../renderer.ts";
import { NumberField } from "./number-field.ts";
import { SearchField } from "./search-field.ts";
import { Switch, ToggleButton } from "./toggles.ts";

class TextArea extends TextField {
  protected override readonly isMultiline: boolean = true;
}

export const ENTRY_RENDERERS = {
  numberField: defineControl("tp-number-field", NumberField),
  searchField: defineControl("tp-search-field", SearchField),
  switch: defineControl("tp-switch", Switch),
  textArea: defineControl("tp-text-area", TextArea),
  toggleButton: defineControl("tp-toggle-button", ToggleButton),
} satisfies WidgetRenderers;
