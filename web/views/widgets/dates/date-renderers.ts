import { defineControl } from "../controls/control.ts";
import type { WidgetRenderer, WidgetRenderers } from "../renderer.ts";
import { Calendar, RangeCalendar } from "./calendar.ts";
import { DateField, DateRangePicker } from "./date-fields.ts";
import { TimeField } from "./time-field.ts";

const renderDateField: WidgetRenderer = defineControl("tp-date-field", DateField);

export const DATE_RENDERERS = {
  calendar: defineControl("tp-calendar", Calendar),
  dateField: renderDateField,
  datePicker: renderDateField,
  dateRangePicker: defineControl("tp-date-range-picker", DateRangePicker),
  rangeCalendar: defineControl("tp-range-calendar", RangeCalendar),
  timeField: defineControl("tp-time-field", TimeField),
} satisfies WidgetRenderers;
