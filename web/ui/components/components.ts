// Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
// biome-ignore-all format: generated

import { colorEditor, colorPicker } from "./color-picker.ts";
import { content, dialog, dialogTrigger, flex, footer, fragment, heading, icon, tab, tabList, tabPanels, tabs, text, view } from "./content.ts";
import { contextualHelp } from "./contextual-help.ts";
import { checkboxGroup, logicButton, rangeSlider } from "./criteria.ts";
import { column, dashboard, panel, row, stack } from "./dashboard.ts";
import { accordion, disclosure, disclosurePanel, disclosureTitle } from "./disclosure.ts";
import { numberField, searchField, switch_, textArea, toggleButton } from "./entries.ts";
import { divider, grid } from "./grid.ts";
import { actionButton, button, buttonGroup, checkbox, form, radio, radioGroup, slider, textField } from "./inputs.ts";
import { actionGroup, breadcrumbs, tagGroup } from "./item-groups.ts";
import { item, section } from "./items.ts";
import { labeledValue } from "./labeled-value.ts";
import { link } from "./link.ts";
import { listActionGroup, listActionMenu, listView } from "./list-view.ts";
import { avatar, illustratedMessage, image, markdown } from "./media.ts";
import { actionMenu, contextualHelpTrigger, menu, menuTrigger, submenuTrigger } from "./menus.ts";
import { comboBox, picker } from "./picker.ts";
import { badge, inlineAlert, meter, progressBar, progressCircle } from "./status.ts";
import { table } from "./table.ts";
import { tile } from "./tile.ts";
import { calendar, dateField, datePicker, dateRangePicker, rangeCalendar, timeField } from "./time-fields.ts";

export const COMPONENTS = {
  accordion,
  actionButton,
  actionGroup,
  actionMenu,
  avatar,
  badge,
  breadcrumbs,
  button,
  buttonGroup,
  calendar,
  checkbox,
  checkboxGroup,
  colorEditor,
  colorPicker,
  column,
  comboBox,
  content,
  contextualHelp,
  contextualHelpTrigger,
  dashboard,
  dateField,
  datePicker,
  dateRangePicker,
  dialog,
  dialogTrigger,
  disclosure,
  disclosurePanel,
  disclosureTitle,
  divider,
  flex,
  footer,
  form,
  fragment,
  grid,
  heading,
  icon,
  illustratedMessage,
  image,
  inlineAlert,
  item,
  labeledValue,
  link,
  listActionGroup,
  listActionMenu,
  listView,
  logicButton,
  markdown,
  menu,
  menuTrigger,
  meter,
  numberField,
  panel,
  picker,
  progressBar,
  progressCircle,
  radio,
  radioGroup,
  rangeCalendar,
  rangeSlider,
  row,
  searchField,
  section,
  slider,
  stack,
  submenuTrigger,
  switch: switch_,
  tab,
  table,
  tabList,
  tabPanels,
  tabs,
  tagGroup,
  text,
  textArea,
  textField,
  tile,
  timeField,
  toggleButton,
  view,
};
