import { onDemand } from "../on-demand.ts";
import type { WidgetRenderers } from "../renderer.ts";

export const INPUT_FAMILY = {
  ...onDemand(
    ["numberField", "searchField", "switch", "textArea", "toggleButton"],
    async () => (await import("../entries/entry-renderers.ts")).ENTRY_RENDERERS,
  ),
  ...onDemand(
    ["calendar", "dateField", "datePicker", "dateRangePicker", "rangeCalendar", "timeField"],
    async () => (await import("../dates/date-renderers.ts")).DATE_RENDERERS,
  ),
  ...onDemand(
    ["checkboxGroup", "logicButton", "rangeSlider"],
    async () => (await import("../criteria/criteria-renderers.ts")).CRITERIA_RENDERERS,
  ),
  ...onDemand(
    ["colorEditor", "colorPicker"],
    async () => (await import("../colors/color-renderers.ts")).COLOR_RENDERERS,
  ),
} satisfies WidgetRenderers;
