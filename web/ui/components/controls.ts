import { content, dialog, dialogTrigger, flex, fragment, heading, icon, tab, tabs, text, view } from "./content.ts";
import {
  actionButton,
  button,
  buttonGroup,
  checkbox,
  form,
  item,
  radio,
  radioGroup,
  section,
  slider,
  textField,
} from "./inputs.ts";
import { labeledValue } from "./labeled-value.ts";
import { dateField, dateRangePicker, timeField } from "./time-fields.ts";

/** The built-in components that need no table. */
export const CONTROLS = {
  actionButton,
  button,
  buttonGroup,
  checkbox,
  content,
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
  radio,
  radioGroup,
  section,
  slider,
  tab,
  tabs,
  text,
  textField,
  timeField,
  view,
};
