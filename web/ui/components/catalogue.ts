// Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
// biome-ignore-all format: generated

export type ComponentName =
  | "actionButton"
  | "badge"
  | "button"
  | "buttonGroup"
  | "checkbox"
  | "column"
  | "comboBox"
  | "content"
  | "contextualHelp"
  | "dashboard"
  | "dateField"
  | "dateRangePicker"
  | "dialog"
  | "dialogTrigger"
  | "divider"
  | "flex"
  | "form"
  | "fragment"
  | "grid"
  | "heading"
  | "icon"
  | "inlineAlert"
  | "item"
  | "labeledValue"
  | "link"
  | "meter"
  | "numberField"
  | "panel"
  | "picker"
  | "progressBar"
  | "progressCircle"
  | "radio"
  | "radioGroup"
  | "row"
  | "searchField"
  | "section"
  | "slider"
  | "stack"
  | "switch"
  | "tab"
  | "table"
  | "tabs"
  | "text"
  | "textArea"
  | "textField"
  | "tile"
  | "timeField"
  | "toggleButton"
  | "view";
export const EVENTS = {
  actionButton: ["onPress", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp", "onPressStart", "onPressEnd", "onPressUp", "onPressChange"],
  button: ["onPress", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp", "onPressStart", "onPressEnd", "onPressUp", "onPressChange"],
  checkbox: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  comboBox: ["onChange", "onSelectionChange", "onOpenChange", "onInputChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  contextualHelp: ["onOpenChange"],
  dateField: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  dateRangePicker: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  dialogTrigger: ["onOpenChange"],
  form: ["onSubmit", "onReset", "onInvalid"],
  link: ["onPress", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp", "onPressStart", "onPressEnd", "onPressUp", "onPressChange"],
  numberField: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  picker: ["onChange", "onSelectionChange", "onOpenChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  radioGroup: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  searchField: ["onChange", "onSubmit", "onClear", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  slider: ["onChange", "onChangeEnd", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  switch: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  table: ["onCellPress", "onCellDoublePress", "onRowPress", "onRowDoublePress", "onColumnPress", "onColumnDoublePress", "onSelectionChange"],
  tabs: ["onChange", "onSelectionChange"],
  textArea: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  textField: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  timeField: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  toggleButton: ["onChange", "onPress", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp", "onPressStart", "onPressEnd", "onPressUp", "onPressChange"],
} as const;
export const OWN_PROPS: Readonly<Record<ComponentName, { own: readonly string[]; hasStyle: boolean }>> = {
  actionButton: { own: ["name", "aria-label", "type", "isDisabled", "isQuiet"], hasStyle: true },
  badge: { own: ["variant"], hasStyle: true },
  button: { own: ["name", "aria-label", "type", "isDisabled", "variant", "style", "isPending"], hasStyle: true },
  buttonGroup: { own: ["orientation", "align"], hasStyle: true },
  checkbox: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "isSelected", "defaultSelected", "isIndeterminate", "value"], hasStyle: true },
  column: { own: ["width", "height"], hasStyle: false },
  comboBox: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "selectedKey", "defaultSelectedKey", "disabledKeys", "placeholder", "inputValue", "defaultInputValue", "allowsCustomValue"], hasStyle: true },
  content: { own: [], hasStyle: true },
  contextualHelp: { own: ["variant", "placement", "offset", "crossOffset", "shouldFlip", "isOpen", "defaultOpen", "aria-label"], hasStyle: true },
  dashboard: { own: ["showHeaders"], hasStyle: false },
  dateField: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "value", "defaultValue", "minValue", "maxValue", "granularity", "hourCycle"], hasStyle: true },
  dateRangePicker: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "value", "defaultValue", "minValue", "maxValue", "granularity", "hourCycle"], hasStyle: true },
  dialog: { own: ["size"], hasStyle: true },
  dialogTrigger: { own: ["type", "isOpen", "defaultOpen", "isDismissable"], hasStyle: true },
  divider: { own: ["size", "orientation"], hasStyle: true },
  flex: { own: ["direction", "wrap", "gap", "rowGap", "columnGap", "justifyContent", "alignContent", "alignItems"], hasStyle: true },
  form: { own: ["validationBehavior", "validationErrors", "isDisabled"], hasStyle: true },
  fragment: { own: [], hasStyle: false },
  grid: { own: ["columns", "rows", "areas", "autoColumns", "autoRows", "autoFlow", "gap", "rowGap", "columnGap", "justifyContent", "alignContent", "justifyItems", "alignItems"], hasStyle: true },
  heading: { own: ["color", "level"], hasStyle: true },
  icon: { own: ["color", "name", "size", "aria-label"], hasStyle: true },
  inlineAlert: { own: ["variant"], hasStyle: true },
  item: { own: ["key", "textValue", "description"], hasStyle: false },
  labeledValue: { own: ["label", "value", "formatOptions"], hasStyle: true },
  link: { own: ["to", "href", "target", "variant", "isQuiet"], hasStyle: true },
  meter: { own: ["value", "minValue", "maxValue", "aria-label", "label", "valueLabel", "showValueLabel", "formatOptions", "labelPosition", "size", "variant"], hasStyle: true },
  numberField: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "value", "defaultValue", "minValue", "maxValue", "step", "hideStepper", "formatOptions", "isQuiet"], hasStyle: true },
  panel: { own: ["direction", "wrap", "gap", "rowGap", "columnGap", "justifyContent", "alignContent", "alignItems", "title"], hasStyle: true },
  picker: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "selectedKey", "defaultSelectedKey", "disabledKeys", "placeholder"], hasStyle: true },
  progressBar: { own: ["value", "minValue", "maxValue", "aria-label", "label", "valueLabel", "showValueLabel", "formatOptions", "labelPosition", "size", "isIndeterminate"], hasStyle: true },
  progressCircle: { own: ["value", "minValue", "maxValue", "aria-label", "isIndeterminate", "size"], hasStyle: true },
  radio: { own: ["value", "isDisabled"], hasStyle: false },
  radioGroup: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "value", "defaultValue", "orientation"], hasStyle: true },
  row: { own: ["width", "height"], hasStyle: false },
  searchField: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "value", "defaultValue", "placeholder", "isQuiet", "minLength", "maxLength"], hasStyle: true },
  section: { own: ["title"], hasStyle: false },
  slider: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "value", "defaultValue", "minValue", "maxValue", "step"], hasStyle: true },
  stack: { own: ["width", "height", "activeItemIndex"], hasStyle: false },
  switch: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "isSelected", "defaultSelected", "isEmphasized", "value"], hasStyle: true },
  tab: { own: ["title", "key", "icon"], hasStyle: false },
  table: { own: ["name", "hiddenColumns", "frontColumns", "backColumns", "frozenColumns", "columnGroups", "columnDisplayNames", "quickFilters", "showQuickFilters", "showGroupingColumn", "sorts", "density", "alwaysFetchColumns", "format_", "contextMenu", "contextHeaderMenu", "reverse", "showSearch", "aggregations", "aggregationsPosition"], hasStyle: true },
  tabs: { own: ["selectedKey", "defaultSelectedKey", "disabledKeys", "isDisabled"], hasStyle: true },
  text: { own: ["color", "slot"], hasStyle: true },
  textArea: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "value", "defaultValue", "placeholder", "isQuiet", "minLength", "maxLength"], hasStyle: true },
  textField: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "value", "defaultValue", "placeholder", "isQuiet", "minLength", "maxLength", "type"], hasStyle: true },
  tile: { own: ["label", "value", "baseline", "rowsBack", "change", "better", "formatOptions", "points", "showSparkline", "description"], hasStyle: true },
  timeField: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isDisabled", "isReadOnly", "isRequired", "value", "defaultValue", "minValue", "maxValue", "granularity", "hourCycle"], hasStyle: true },
  toggleButton: { own: ["name", "aria-label", "isSelected", "defaultSelected", "isEmphasized", "isQuiet", "isDisabled"], hasStyle: true },
  view: { own: ["padding", "paddingBottom", "paddingEnd", "paddingStart", "paddingTop", "paddingX", "paddingY", "backgroundColor", "overflow", "borderWidth", "borderColor", "borderRadius"], hasStyle: true },
};
export const LENIENT: readonly string[] = ["actionButton", "button", "buttonGroup", "checkbox", "column", "comboBox", "content", "dashboard", "dateField", "dateRangePicker", "dialog", "dialogTrigger", "flex", "form", "fragment", "heading", "icon", "item", "labeledValue", "link", "panel", "picker", "radio", "radioGroup", "row", "section", "slider", "stack", "tab", "tabs", "text", "textField", "timeField", "view"];
export const INPUTS: readonly string[] = ["checkbox", "comboBox", "contextualHelp", "dateField", "dateRangePicker", "dialogTrigger", "numberField", "picker", "radioGroup", "searchField", "slider", "switch", "tabs", "textArea", "textField", "timeField", "toggleButton"];
export const STYLE_PROPS = ["margin", "marginBottom", "marginEnd", "marginStart", "marginTop", "marginX", "marginY", "width", "height", "minWidth", "minHeight", "maxWidth", "maxHeight", "flex", "flexGrow", "flexShrink", "flexBasis", "alignSelf", "justifySelf", "order", "gridArea", "gridRow", "gridRowStart", "gridRowEnd", "gridColumn", "gridColumnStart", "gridColumnEnd", "isHidden"] as const;
export const TABLE_PROPS = ["name", "hiddenColumns", "frontColumns", "backColumns", "frozenColumns", "columnGroups", "columnDisplayNames", "quickFilters", "key", "showQuickFilters", "showGroupingColumn", "sorts", "density", "alwaysFetchColumns", "format_", "contextMenu", "contextHeaderMenu", "reverse", "showSearch", "aggregations", "aggregationsPosition", "onCellPress", "onCellDoublePress", "onRowPress", "onRowDoublePress", "onColumnPress", "onColumnDoublePress", "onSelectionChange"] as const;
export const ACTION_BUTTON_CHOICES = {
  type: ["button", "submit", "reset"],
} as const;
export const BADGE_CHOICES = {
  variant: ["neutral", "info", "positive", "negative", "indigo", "yellow", "magenta", "fuchsia", "purple", "seafoam"],
} as const;
export const BUTTON_CHOICES = {
  type: ["button", "submit", "reset"],
  variant: ["accent", "primary", "secondary", "negative"],
  style: ["fill", "outline"],
} as const;
export const BUTTON_GROUP_CHOICES = {
  orientation: ["horizontal", "vertical"],
  align: ["start", "center", "end"],
} as const;
export const CONTEXTUAL_HELP_CHOICES = {
  variant: ["help", "info"],
} as const;
export const DATE_FIELD_CHOICES = {
  granularity: ["second", "minute", "hour", "day"],
} as const;
export const DATE_RANGE_PICKER_CHOICES = {
  granularity: ["second", "minute", "hour", "day"],
} as const;
export const DIALOG_CHOICES = {
  size: ["M", "S", "L"],
} as const;
export const DIALOG_TRIGGER_CHOICES = {
  type: ["modal", "popover", "tray", "fullscreen", "fullscreenTakeover"],
} as const;
export const DIVIDER_CHOICES = {
  size: ["L", "S", "M"],
  orientation: ["horizontal", "vertical"],
} as const;
export const FLEX_CHOICES = {
  direction: ["row", "column", "row-reverse", "column-reverse"],
} as const;
export const FORM_CHOICES = {
  validationBehavior: ["aria", "native"],
} as const;
export const ICON_CHOICES = {
  size: ["M", "XXS", "XS", "S", "L", "XL", "XXL"],
} as const;
export const INLINE_ALERT_CHOICES = {
  variant: ["neutral", "info", "positive", "notice", "negative"],
} as const;
export const LINK_CHOICES = {
  target: ["_self", "_blank", "_parent", "_top"],
  variant: ["primary", "secondary"],
} as const;
export const METER_CHOICES = {
  labelPosition: ["top", "side"],
  size: ["L", "S"],
  variant: ["informative", "positive", "warning", "critical"],
} as const;
export const PANEL_CHOICES = {
  direction: ["row", "column", "row-reverse", "column-reverse"],
} as const;
export const PROGRESS_BAR_CHOICES = {
  labelPosition: ["top", "side"],
  size: ["L", "S"],
} as const;
export const PROGRESS_CIRCLE_CHOICES = {
  size: ["M", "S", "L"],
} as const;
export const RADIO_GROUP_CHOICES = {
  orientation: ["vertical", "horizontal"],
} as const;
export const TABLE_CHOICES = {
  density: ["regular", "compact", "spacious"],
  aggregationsPosition: ["bottom", "top"],
} as const;
export const TEXT_CHOICES = {
  slot: ["text", "label", "description"],
} as const;
export const TEXT_FIELD_CHOICES = {
  type: ["text", "search", "url", "tel", "email", "password"],
} as const;
export const TILE_CHOICES = {
  change: ["percent", "absolute", "both", "none"],
  better: ["higher", "lower", "neither"],
} as const;
export const TIME_FIELD_CHOICES = {
  granularity: ["second", "minute", "hour", "day"],
} as const;
export const VIEW_CHOICES = {
  overflow: ["visible", "hidden", "clip", "scroll", "auto"],
} as const;
