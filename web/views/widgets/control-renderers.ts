import "./controls/controls.css";
import { BUTTON_RENDERERS } from "./controls/buttons.ts";
import { Checkbox } from "./controls/checkbox.ts";
import { ComboBox } from "./controls/combo-box.ts";
import { defineControl } from "./controls/control.ts";
import { DialogTrigger, renderDialog } from "./controls/dialog.ts";
import { Form } from "./controls/form.ts";
import { renderIcon } from "./controls/icon.ts";
import { LAYOUT_RENDERERS } from "./controls/layout.ts";
import { renderLink } from "./controls/link.ts";
import { Picker } from "./controls/picker.ts";
import { propText } from "./controls/props.ts";
import { RadioGroup } from "./controls/radio-group.ts";
import { Slider } from "./controls/slider.ts";
import { Tabs } from "./controls/tabs.ts";
import { TextField } from "./controls/text-field.ts";
import { CONTENT_FAMILY } from "./families/content.ts";
import { INPUT_FAMILY } from "./families/inputs.ts";
import { LIST_FAMILY } from "./families/lists.ts";
import { TILE_FAMILY } from "./families/tiles.ts";
import { renderProblem } from "./problem.ts";
import type { WidgetRenderer, WidgetRenderers } from "./renderer.ts";

/** Such a node is drawn by its parent, so it gets here only when it is somewhere else. */
function onlyInside(parents: string): WidgetRenderer {
  return ({ type }) => renderProblem(`ui.${type} belongs directly inside ${parents}.`);
}

export const CONTROL_RENDERERS = {
  ...LAYOUT_RENDERERS,
  ...BUTTON_RENDERERS,
  ...INPUT_FAMILY,
  ...LIST_FAMILY,
  ...CONTENT_FAMILY,
  ...TILE_FAMILY,
  error: ({ props }) => renderProblem(propText(props.message) || "The component failed."),
  icon: ({ props }) => renderIcon(props),
  link: renderLink,
  dialog: renderDialog,
  dialogTrigger: defineControl("tp-dialog-trigger", DialogTrigger),
  tabs: defineControl("tp-tabs", Tabs),
  form: defineControl("tp-form", Form),
  textField: defineControl("tp-text-field", TextField),
  checkbox: defineControl("tp-checkbox", Checkbox),
  radioGroup: defineControl("tp-radio-group", RadioGroup),
  slider: defineControl("tp-slider", Slider),
  picker: defineControl("tp-picker", Picker),
  comboBox: defineControl("tp-combo-box", ComboBox),
  item: onlyInside("ui.picker, ui.comboBox, ui.section, a list, a menu or a group of items"),
  section: onlyInside("ui.picker, ui.comboBox or a menu"),
  submenuTrigger: onlyInside("a menu"),
  contextualHelpTrigger: onlyInside("a menu"),
  listActionGroup: onlyInside("the actions of ui.itemTableSource"),
  listActionMenu: onlyInside("the actions of ui.itemTableSource"),
  radio: onlyInside("ui.radioGroup"),
  tab: onlyInside("ui.tabs"),
  tabList: onlyInside("ui.tabs"),
  tabPanels: onlyInside("ui.tabs"),
  disclosureTitle: onlyInside("ui.disclosure"),
  disclosurePanel: onlyInside("ui.disclosure"),
} satisfies WidgetRenderers;
