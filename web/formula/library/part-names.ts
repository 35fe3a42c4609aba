// The signs in a script that it needs a lazy part. A published page leaves out the parts that it shows no sign of.

export const CALENDAR_NAMES: RegExp =
  /[bB]usiness(Da|Du|Nanos|Time|Years)|[cC]alendar|(plus|minus)Days|(future|past|Valid)Date/;
export const JSON_NAMES: RegExp = /\b(json(String|Double|Long|Boolean)|isJson)\b/;
export const STORED_NAMES: RegExp = /[sS]toredTable|recordTable/;
export const FEED_NAMES: RegExp = /webSocket|(eventSource|stream|mqtt)Table/;
export const UI_NAMES: RegExp = /\bui\b/;
export const CHART_NAMES: RegExp = /plot(Box|Bubble|Heatmap|Treemap)/;
