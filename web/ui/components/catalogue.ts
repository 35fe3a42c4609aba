// Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
// biome-ignore-all format: generated

export type ComponentName =
  | "accordion"
  | "actionButton"
  | "actionGroup"
  | "actionMenu"
  | "avatar"
  | "badge"
  | "breadcrumbs"
  | "button"
  | "buttonGroup"
  | "calendar"
  | "checkbox"
  | "checkboxGroup"
  | "colorEditor"
  | "colorPicker"
  | "column"
  | "comboBox"
  | "content"
  | "contextualHelp"
  | "contextualHelpTrigger"
  | "dashboard"
  | "dateField"
  | "datePicker"
  | "dateRangePicker"
  | "dialog"
  | "dialogTrigger"
  | "disclosure"
  | "disclosurePanel"
  | "disclosureTitle"
  | "divider"
  | "flex"
  | "footer"
  | "form"
  | "fragment"
  | "grid"
  | "heading"
  | "icon"
  | "illustratedMessage"
  | "image"
  | "inlineAlert"
  | "item"
  | "labeledValue"
  | "link"
  | "listActionGroup"
  | "listActionMenu"
  | "listView"
  | "logicButton"
  | "markdown"
  | "menu"
  | "menuTrigger"
  | "meter"
  | "numberField"
  | "panel"
  | "picker"
  | "progressBar"
  | "progressCircle"
  | "radio"
  | "radioGroup"
  | "rangeCalendar"
  | "rangeSlider"
  | "row"
  | "searchField"
  | "section"
  | "slider"
  | "stack"
  | "submenuTrigger"
  | "switch"
  | "tab"
  | "table"
  | "tabList"
  | "tabPanels"
  | "tabs"
  | "tagGroup"
  | "text"
  | "textArea"
  | "textField"
  | "tile"
  | "timeField"
  | "toggleButton"
  | "view";
export const EVENTS = {
  accordion: ["onExpandedChange"],
  actionButton: ["onPress", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp", "onPressStart", "onPressEnd", "onPressUp", "onPressChange"],
  actionGroup: ["onChange", "onSelectionChange", "onAction"],
  actionMenu: ["onOpenChange", "onAction"],
  avatar: ["onLoad", "onError"],
  breadcrumbs: ["onAction"],
  button: ["onPress", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp", "onPressStart", "onPressEnd", "onPressUp", "onPressChange"],
  calendar: ["onChange", "onFocusChange"],
  checkbox: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  checkboxGroup: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  colorPicker: ["onChange", "onOpenChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  comboBox: ["onChange", "onSelectionChange", "onOpenChange", "onInputChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  contextualHelp: ["onOpenChange"],
  dateField: ["onChange", "onOpenChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  datePicker: ["onChange", "onOpenChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  dateRangePicker: ["onChange", "onOpenChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  dialog: ["onDismiss"],
  dialogTrigger: ["onOpenChange"],
  disclosure: ["onExpandedChange"],
  form: ["onSubmit", "onReset", "onInvalid"],
  image: ["onLoad", "onError"],
  link: ["onPress", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp", "onPressStart", "onPressEnd", "onPressUp", "onPressChange"],
  listActionGroup: ["onAction"],
  listActionMenu: ["onAction", "onOpenChange"],
  listView: ["onChange", "onSelectionChange", "onAction"],
  logicButton: ["onPress", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp", "onPressStart", "onPressEnd", "onPressUp", "onPressChange"],
  menu: ["onChange", "onSelectionChange", "onAction", "onClose"],
  menuTrigger: ["onOpenChange"],
  numberField: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  picker: ["onChange", "onOpenChange", "onSelectionChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  radioGroup: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  rangeCalendar: ["onChange", "onFocusChange"],
  rangeSlider: ["onChange", "onChangeEnd", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  searchField: ["onChange", "onSubmit", "onClear", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  slider: ["onChange", "onChangeEnd", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  switch: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  table: ["onCellPress", "onCellDoublePress", "onRowPress", "onRowDoublePress", "onColumnPress", "onColumnDoublePress", "onSelectionChange"],
  tabs: ["onChange", "onSelectionChange"],
  tagGroup: ["onRemove", "onAction"],
  textArea: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  textField: ["onChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  timeField: ["onChange", "onOpenChange", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp"],
  toggleButton: ["onChange", "onPress", "onFocus", "onBlur", "onFocusChange", "onKeyDown", "onKeyUp", "onPressStart", "onPressEnd", "onPressUp", "onPressChange"],
} as const;
export const OWN_PROPS: Readonly<Record<ComponentName, { own: readonly string[]; hasStyle: boolean; lacks?: readonly string[] }>> = {
  accordion: { own: ["isQuiet", "isDisabled", "allowsMultipleExpanded", "expandedKeys", "defaultExpandedKeys"], hasStyle: true },
  actionButton: { own: ["name", "aria-label", "type", "isDisabled", "autoFocus", "staticColor", "isQuiet"], hasStyle: true },
  actionGroup: { own: ["aria-label", "selectionMode", "selectedKeys", "defaultSelectedKeys", "disabledKeys", "disallowEmptySelection", "orientation", "density", "overflowMode", "buttonLabelBehavior", "isJustified", "isQuiet", "isDisabled"], hasStyle: true },
  actionMenu: { own: ["aria-label", "isOpen", "defaultOpen", "direction", "align", "shouldFlip", "closeOnSelect", "disabledKeys", "isQuiet", "isDisabled"], hasStyle: true },
  avatar: { own: ["src", "alt", "size", "isDisabled"], hasStyle: true },
  badge: { own: ["variant"], hasStyle: true },
  breadcrumbs: { own: ["aria-label", "size", "showRoot", "isMultiline", "isDisabled"], hasStyle: true },
  button: { own: ["name", "aria-label", "type", "isDisabled", "autoFocus", "staticColor", "variant", "style", "isPending", "href", "target", "rel"], hasStyle: true },
  buttonGroup: { own: ["orientation", "align", "isDisabled"], hasStyle: true },
  calendar: { own: ["aria-label", "value", "defaultValue", "minValue", "maxValue", "focusedValue", "defaultFocusedValue", "visibleMonths", "isDisabled", "isReadOnly", "autoFocus"], hasStyle: true },
  checkbox: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "isSelected", "defaultSelected", "isIndeterminate", "isEmphasized", "value"], hasStyle: true },
  checkboxGroup: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "orientation", "isEmphasized"], hasStyle: true },
  colorEditor: { own: ["hideAlphaChannel"], hasStyle: true },
  colorPicker: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "isOpen", "defaultOpen", "shouldFlip", "size", "hideAlphaChannel"], hasStyle: true },
  column: { own: ["width", "height"], hasStyle: false },
  comboBox: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "selectedKey", "defaultSelectedKey", "disabledKeys", "placeholder", "direction", "align", "menuWidth", "menuTrigger", "formValue", "inputValue", "defaultInputValue", "allowsCustomValue"], hasStyle: true },
  content: { own: [], hasStyle: true },
  contextualHelp: { own: ["variant", "placement", "offset", "crossOffset", "shouldFlip", "isOpen", "defaultOpen", "aria-label"], hasStyle: true },
  contextualHelpTrigger: { own: ["isUnavailable"], hasStyle: false },
  dashboard: { own: ["showHeaders"], hasStyle: false },
  dateField: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "isOpen", "defaultOpen", "shouldFlip", "minValue", "maxValue", "placeholderValue", "granularity", "hourCycle", "hideTimeZone"], hasStyle: true },
  datePicker: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "isOpen", "defaultOpen", "shouldFlip", "minValue", "maxValue", "placeholderValue", "granularity", "hourCycle", "hideTimeZone", "maxVisibleMonths"], hasStyle: true },
  dateRangePicker: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "isOpen", "defaultOpen", "shouldFlip", "minValue", "maxValue", "placeholderValue", "granularity", "hourCycle", "hideTimeZone", "maxVisibleMonths", "startName", "endName"], hasStyle: true },
  dialog: { own: ["size", "isDismissable", "aria-label"], hasStyle: true },
  dialogTrigger: { own: ["type", "isOpen", "defaultOpen", "isDismissable", "isKeyboardDismissDisabled", "placement", "offset", "crossOffset", "shouldFlip", "hideArrow"], hasStyle: true },
  disclosure: { own: ["isQuiet", "isDisabled", "isExpanded", "defaultExpanded"], hasStyle: true },
  disclosurePanel: { own: [], hasStyle: true },
  disclosureTitle: { own: ["level"], hasStyle: true },
  divider: { own: ["size", "orientation"], hasStyle: true },
  flex: { own: ["direction", "wrap", "gap", "rowGap", "columnGap", "justifyContent", "alignContent", "alignItems"], hasStyle: true },
  footer: { own: [], hasStyle: true },
  form: { own: ["validationBehavior", "validationErrors", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "isEmphasized", "validationState", "labelPosition", "labelAlign", "necessityIndicator"], hasStyle: true },
  fragment: { own: [], hasStyle: false },
  grid: { own: ["columns", "rows", "areas", "autoColumns", "autoRows", "autoFlow", "gap", "rowGap", "columnGap", "justifyContent", "alignContent", "justifyItems", "alignItems"], hasStyle: true },
  heading: { own: ["color", "level"], hasStyle: true },
  icon: { own: ["color", "name", "size", "aria-label"], hasStyle: true },
  illustratedMessage: { own: [], hasStyle: true },
  image: { own: ["src", "alt", "objectFit"], hasStyle: true },
  inlineAlert: { own: ["variant"], hasStyle: true },
  item: { own: ["key", "textValue", "description", "href", "target"], hasStyle: false },
  labeledValue: { own: ["label", "value", "formatOptions"], hasStyle: true },
  link: { own: ["to", "href", "target", "rel", "download", "name", "aria-label", "variant", "isQuiet"], hasStyle: true },
  listActionGroup: { own: [], hasStyle: false },
  listActionMenu: { own: [], hasStyle: false },
  listView: { own: ["aria-label", "selectedKeys", "defaultSelectedKeys", "disabledKeys", "disallowEmptySelection", "selectionMode", "selectionStyle", "density", "overflowMode", "renderEmptyState"], hasStyle: true },
  logicButton: { own: ["name", "aria-label", "type", "isDisabled", "autoFocus", "variant"], hasStyle: true },
  markdown: { own: ["borderBottomColor", "borderBottomEndRadius", "borderBottomStartRadius", "borderBottomWidth", "borderEndColor", "borderEndWidth", "borderStartColor", "borderStartWidth", "borderTopColor", "borderTopEndRadius", "borderTopStartRadius", "borderTopWidth", "borderXColor", "borderXWidth", "borderYColor", "borderYWidth", "padding", "paddingBottom", "paddingEnd", "paddingStart", "paddingTop", "paddingX", "paddingY", "backgroundColor", "overflow", "borderWidth", "borderColor", "borderRadius"], hasStyle: true },
  menu: { own: ["aria-label", "selectionMode", "selectedKeys", "defaultSelectedKeys", "disabledKeys", "disallowEmptySelection"], hasStyle: true },
  menuTrigger: { own: ["isOpen", "defaultOpen", "direction", "align", "shouldFlip", "closeOnSelect", "trigger"], hasStyle: true },
  meter: { own: ["value", "minValue", "maxValue", "aria-label", "label", "valueLabel", "showValueLabel", "formatOptions", "labelPosition", "size", "variant"], hasStyle: true },
  numberField: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "minValue", "maxValue", "step", "hideStepper", "formatOptions"], hasStyle: true },
  panel: { own: ["borderBottomColor", "borderBottomEndRadius", "borderBottomStartRadius", "borderBottomWidth", "borderEndColor", "borderEndWidth", "borderStartColor", "borderStartWidth", "borderTopColor", "borderTopEndRadius", "borderTopStartRadius", "borderTopWidth", "borderXColor", "borderXWidth", "borderYColor", "borderYWidth", "padding", "paddingBottom", "paddingEnd", "paddingStart", "paddingTop", "paddingX", "paddingY", "direction", "wrap", "gap", "rowGap", "columnGap", "justifyContent", "alignContent", "alignItems", "backgroundColor", "overflow", "borderWidth", "borderColor", "borderRadius", "title"], hasStyle: true, lacks: ["width", "height"] },
  picker: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "isOpen", "defaultOpen", "selectedKey", "defaultSelectedKey", "disabledKeys", "placeholder", "direction", "align", "menuWidth", "isLoading"], hasStyle: true },
  progressBar: { own: ["value", "minValue", "maxValue", "aria-label", "label", "valueLabel", "showValueLabel", "formatOptions", "labelPosition", "size", "isIndeterminate"], hasStyle: true },
  progressCircle: { own: ["value", "minValue", "maxValue", "aria-label", "isIndeterminate", "size"], hasStyle: true },
  radio: { own: ["value", "isDisabled"], hasStyle: false },
  radioGroup: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "orientation", "isEmphasized"], hasStyle: true },
  rangeCalendar: { own: ["aria-label", "value", "defaultValue", "minValue", "maxValue", "focusedValue", "defaultFocusedValue", "visibleMonths", "isDisabled", "isReadOnly", "autoFocus"], hasStyle: true },
  rangeSlider: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "minValue", "maxValue", "step", "orientation", "showValueLabel", "startName", "endName"], hasStyle: true },
  row: { own: ["width", "height"], hasStyle: false },
  searchField: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "placeholder", "icon", "minLength", "maxLength", "pattern", "inputMode", "autoComplete"], hasStyle: true },
  section: { own: ["title"], hasStyle: false },
  slider: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "minValue", "maxValue", "step", "orientation", "showValueLabel", "isFilled", "fillOffset", "trackGradient"], hasStyle: true },
  stack: { own: ["width", "height", "activeItemIndex"], hasStyle: false },
  submenuTrigger: { own: [], hasStyle: false },
  switch: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "isSelected", "defaultSelected", "isEmphasized", "value"], hasStyle: true },
  tab: { own: ["title", "key", "icon"], hasStyle: false },
  table: { own: ["name", "hiddenColumns", "frontColumns", "backColumns", "frozenColumns", "columnGroups", "columnDisplayNames", "quickFilters", "showQuickFilters", "showGroupingColumn", "sorts", "density", "alwaysFetchColumns", "format_", "contextMenu", "contextHeaderMenu", "reverse", "showSearch", "aggregations", "aggregationsPosition"], hasStyle: true },
  tabList: { own: ["aria-label"], hasStyle: true },
  tabPanels: { own: [], hasStyle: true },
  tabs: { own: ["selectedKey", "defaultSelectedKey", "disabledKeys", "isDisabled", "orientation", "density", "isQuiet", "isEmphasized", "keyboardActivation", "aria-label"], hasStyle: true },
  tagGroup: { own: ["aria-label", "label", "maxRows", "actionLabel", "renderEmptyState"], hasStyle: true },
  text: { own: ["color", "slot"], hasStyle: true },
  textArea: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "placeholder", "icon", "minLength", "maxLength", "pattern", "inputMode", "autoComplete"], hasStyle: true },
  textField: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "placeholder", "icon", "minLength", "maxLength", "pattern", "inputMode", "autoComplete", "type"], hasStyle: true },
  tile: { own: ["label", "value", "baseline", "rowsBack", "change", "better", "formatOptions", "points", "showSparkline", "description"], hasStyle: true },
  timeField: { own: ["label", "aria-label", "name", "description", "errorMessage", "validationState", "isInvalid", "validationBehavior", "isDisabled", "isReadOnly", "isRequired", "isQuiet", "autoFocus", "labelPosition", "labelAlign", "necessityIndicator", "contextualHelp", "value", "defaultValue", "isOpen", "defaultOpen", "shouldFlip", "minValue", "maxValue", "placeholderValue", "granularity", "hourCycle", "hideTimeZone"], hasStyle: true },
  toggleButton: { own: ["staticColor", "name", "aria-label", "isSelected", "defaultSelected", "isEmphasized", "isQuiet", "isDisabled", "autoFocus"], hasStyle: true },
  view: { own: ["borderBottomColor", "borderBottomEndRadius", "borderBottomStartRadius", "borderBottomWidth", "borderEndColor", "borderEndWidth", "borderStartColor", "borderStartWidth", "borderTopColor", "borderTopEndRadius", "borderTopStartRadius", "borderTopWidth", "borderXColor", "borderXWidth", "borderYColor", "borderYWidth", "padding", "paddingBottom", "paddingEnd", "paddingStart", "paddingTop", "paddingX", "paddingY", "backgroundColor", "overflow", "borderWidth", "borderColor", "borderRadius"], hasStyle: true },
};
export const LENIENT: readonly string[] = ["actionButton", "button", "buttonGroup", "checkbox", "column", "comboBox", "content", "dashboard", "dateField", "dateRangePicker", "dialog", "dialogTrigger", "flex", "form", "fragment", "heading", "icon", "item", "labeledValue", "link", "panel", "picker", "radio", "radioGroup", "row", "section", "slider", "stack", "tab", "tabs", "text", "textField", "timeField", "view"];
export const INPUTS: readonly string[] = ["accordion", "actionGroup", "actionMenu", "calendar", "checkbox", "checkboxGroup", "colorPicker", "comboBox", "contextualHelp", "dateField", "datePicker", "dateRangePicker", "dialogTrigger", "disclosure", "listView", "menu", "menuTrigger", "numberField", "picker", "radioGroup", "rangeCalendar", "rangeSlider", "searchField", "slider", "switch", "tabs", "textArea", "textField", "timeField", "toggleButton"];
export const STYLE_PROPS = ["margin", "marginBottom", "marginEnd", "marginStart", "marginTop", "marginX", "marginY", "width", "height", "minWidth", "minHeight", "maxWidth", "maxHeight", "flex", "flexGrow", "flexShrink", "flexBasis", "alignSelf", "justifySelf", "order", "gridArea", "gridRow", "gridRowStart", "gridRowEnd", "gridColumn", "gridColumnStart", "gridColumnEnd", "position", "top", "bottom", "left", "right", "start", "end", "zIndex", "isHidden", "id", "UNSAFE_style"] as const;
export const TABLE_PROPS = ["name", "hiddenColumns", "frontColumns", "backColumns", "frozenColumns", "columnGroups", "columnDisplayNames", "quickFilters", "showQuickFilters", "showGroupingColumn", "key", "sorts", "density", "alwaysFetchColumns", "format_", "contextMenu", "contextHeaderMenu", "reverse", "showSearch", "aggregations", "aggregationsPosition", "onCellPress", "onCellDoublePress", "onRowPress", "onRowDoublePress", "onColumnPress", "onColumnDoublePress", "onSelectionChange"] as const;
export const ACTION_BUTTON_CHOICES = {
  type: ["button", "submit", "reset"],
  staticColor: ["white", "black"],
} as const;
export const ACTION_GROUP_CHOICES = {
  orientation: ["horizontal", "vertical"],
  density: ["regular", "compact"],
  overflowMode: ["wrap", "collapse"],
  buttonLabelBehavior: ["show", "collapse", "hide"],
} as const;
export const ACTION_MENU_CHOICES = {
  direction: ["bottom", "top", "left", "right", "start", "end"],
  align: ["start", "end"],
} as const;
export const BADGE_CHOICES = {
  variant: ["neutral", "info", "positive", "negative", "indigo", "yellow", "magenta", "fuchsia", "purple", "seafoam"],
} as const;
export const BREADCRUMBS_CHOICES = {
  size: ["L", "S", "M"],
} as const;
export const BUTTON_CHOICES = {
  type: ["button", "submit", "reset"],
  staticColor: ["white", "black"],
  variant: ["accent", "primary", "secondary", "negative"],
  style: ["fill", "outline"],
  target: ["_self", "_blank", "_parent", "_top"],
} as const;
export const BUTTON_GROUP_CHOICES = {
  orientation: ["horizontal", "vertical"],
  align: ["start", "center", "end"],
} as const;
export const CHECKBOX_GROUP_CHOICES = {
  orientation: ["vertical", "horizontal"],
} as const;
export const COLOR_PICKER_CHOICES = {
  size: ["M", "XS", "S", "L"],
} as const;
export const COMBO_BOX_CHOICES = {
  direction: ["bottom", "top"],
  align: ["start", "end"],
  menuTrigger: ["input", "focus", "manual"],
  formValue: ["key", "text"],
} as const;
export const CONTEXTUAL_HELP_CHOICES = {
  variant: ["help", "info"],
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
  validationState: ["valid", "invalid"],
  labelPosition: ["top", "side"],
  labelAlign: ["start", "end"],
  necessityIndicator: ["icon", "label"],
} as const;
export const ICON_CHOICES = {
  size: ["M", "XXS", "XS", "S", "L", "XL", "XXL"],
} as const;
export const IMAGE_CHOICES = {
  objectFit: ["fill", "contain", "cover", "none", "scale-down"],
} as const;
export const INLINE_ALERT_CHOICES = {
  variant: ["neutral", "info", "positive", "notice", "negative"],
} as const;
export const ITEM_CHOICES = {
  target: ["_self", "_blank", "_parent", "_top"],
} as const;
export const LINK_CHOICES = {
  target: ["_self", "_blank", "_parent", "_top"],
  variant: ["primary", "secondary"],
} as const;
export const LIST_VIEW_CHOICES = {
  selectionStyle: ["checkbox", "highlight"],
  density: ["compact", "regular", "spacious", "COMPACT", "REGULAR", "SPACIOUS"],
  overflowMode: ["truncate", "wrap"],
} as const;
export const LOGIC_BUTTON_CHOICES = {
  type: ["button", "submit", "reset"],
  variant: ["and", "or"],
} as const;
export const MARKDOWN_CHOICES = {
  overflow: ["visible", "hidden", "clip", "scroll", "auto"],
} as const;
export const MENU_TRIGGER_CHOICES = {
  direction: ["bottom", "top", "left", "right", "start", "end"],
  align: ["start", "end"],
  trigger: ["press", "longPress"],
} as const;
export const METER_CHOICES = {
  labelPosition: ["top", "side"],
  size: ["L", "S"],
  variant: ["informative", "positive", "warning", "critical"],
} as const;
export const PANEL_CHOICES = {
  direction: ["row", "column", "row-reverse", "column-reverse"],
  overflow: ["visible", "hidden", "clip", "scroll", "auto"],
} as const;
export const PICKER_CHOICES = {
  direction: ["bottom", "top"],
  align: ["start", "end"],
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
export const RANGE_SLIDER_CHOICES = {
  orientation: ["horizontal", "vertical"],
} as const;
export const SEARCH_FIELD_CHOICES = {
  inputMode: ["text", "none", "tel", "url", "email", "numeric", "decimal", "search"],
} as const;
export const SLIDER_CHOICES = {
  orientation: ["horizontal", "vertical"],
} as const;
export const TABLE_CHOICES = {
  density: ["regular", "compact", "spacious"],
  aggregationsPosition: ["bottom", "top"],
} as const;
export const TABS_CHOICES = {
  orientation: ["horizontal", "vertical"],
  density: ["compact", "regular"],
  keyboardActivation: ["automatic", "manual"],
} as const;
export const TEXT_CHOICES = {
  slot: ["text", "label", "description"],
} as const;
export const TEXT_AREA_CHOICES = {
  inputMode: ["text", "none", "tel", "url", "email", "numeric", "decimal", "search"],
} as const;
export const TEXT_FIELD_CHOICES = {
  inputMode: ["text", "none", "tel", "url", "email", "numeric", "decimal", "search"],
  type: ["text", "search", "url", "tel", "email", "password"],
} as const;
export const TILE_CHOICES = {
  change: ["percent", "absolute", "both", "none"],
  better: ["higher", "lower", "neither"],
} as const;
export const TOGGLE_BUTTON_CHOICES = {
  staticColor: ["white", "black"],
} as const;
export const VIEW_CHOICES = {
  overflow: ["visible", "hidden", "clip", "scroll", "auto"],
} as const;
