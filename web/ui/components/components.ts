// Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
// biome-ignore-all format: generated

import { content, dialog, dialogTrigger, flex, fragment, heading, icon, tab, tabs, text, view } from "./content.ts";
import { column, dashboard, panel, row, stack } from "./dashboard.ts";
import { actionButton, button, buttonGroup, checkbox, form, item, radio, radioGroup, section, slider, textField } from "./inputs.ts";
import { labeledValue } from "./labeled-value.ts";
import { link } from "./link.ts";
import { comboBox, picker } from "./picker.ts";
import { table } from "./table.ts";
import { dateField, dateRangePicker, timeField } from "./time-fields.ts";

export const COMPONENTS = {
  actionButton,
  button,
  buttonGroup,
  checkbox,
  column,
  comboBox,
  content,
  dashboard,
  dateField,
  dateRangePicker,
  dialog,
  dialogTrigger,
  flex,
  form,
  fragment,
  heading,
  icon,
  item,
  labeledValue,
  link,
  panel,
  picker,
  radio,
  radioGroup,
  row,
  section,
  slider,
  stack,
  tab,
  table,
  tabs,
  text,
  textField,
  timeField,
  view,
};
