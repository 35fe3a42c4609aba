import { html, type TemplateResult } from "lit";

function icon(path: string, paint: "filled" | "stroked"): TemplateResult {
  return html`<svg class="icon ${paint}" viewBox="0 0 16 16" aria-hidden="true"><path d=${path}></path></svg>`;
}

export const RUN_ICON: TemplateResult = icon("M4.5 3l8 5-8 5z", "filled");
export const STOP_ICON: TemplateResult = icon("M4 4h8v8H4z", "filled");
export const FILE_ICON: TemplateResult = icon("M8 10V2.5M5 5.5l3-3 3 3M2.5 10v3.5h11V10", "stroked");
export const WORKSPACE_ICON: TemplateResult = icon("M2 3.5h4.5L8 5.5h6v7.5H2z", "stroked");
export const APP_ICON: TemplateResult = icon("M2.5 3h11v10h-11zM2.5 6h11", "stroked");
export const EDIT_ICON: TemplateResult = icon("M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5", "stroked");
export const FILTER_ICON: TemplateResult = icon("M2.5 3.5h11L9.5 8.5v4l-3 1v-5z", "stroked");
export const CHART_ICON: TemplateResult = icon("M2.5 2.5v11h11M5 10l2.5-3.5 2.5 2 3.5-4.5", "stroked");
export const MORE_ICON: TemplateResult = icon("M3 7.75h.5v.5H3zM7.75 7.75h.5v.5h-.5zM12.5 7.75h.5v.5h-.5z", "stroked");
export const CLOSE_ICON: TemplateResult = icon("M4 4l8 8M12 4l-8 8", "stroked");
export const SHARE_ICON: TemplateResult = icon(
  "M6.5 9.5l3-3M7.5 4.5l1-1a2.83 2.83 0 0 1 4 4l-1 1M8.5 11.5l-1 1a2.83 2.83 0 0 1-4-4l1-1",
  "stroked",
);
export const PUBLISH_ICON: TemplateResult = icon("M13.5 2.5l-11 4.5 4.5 2 2 4.5zM13.5 2.5L7 9", "stroked");
export const PLUS_ICON: TemplateResult = icon("M8 3.5v9M3.5 8h9", "stroked");
export const FOLLOW_ICON: TemplateResult = icon("M4 3.5l4 4 4-4M4 8.5l4 4 4-4", "stroked");
export const SETTINGS_ICON: TemplateResult = icon("M2.5 5h11M2.5 11h11M6 3v4M10 9v4", "stroked");
export const MAXIMISE_ICON: TemplateResult = icon("M9.5 3H13v3.5M13 3L9.5 6.5M6.5 13H3V9.5M3 13l3.5-3.5", "stroked");
export const RESTORE_ICON: TemplateResult = icon("M13 6.5H9.5V3M9.5 6.5l4-4M3 9.5h3.5V13M6.5 9.5l-4 4", "stroked");
export const PANELS_ICON: TemplateResult = icon("M2.5 3h11v10h-11zM2.5 8h11M8 8v5", "stroked");
export const GRAPH_ICON: TemplateResult = icon(
  "M6 2h4v3.5H6zM2 10.5h4V14H2zM10 10.5h4V14h-4zM8 5.5V8M4 10.5V8h8v2.5",
  "stroked",
);
export const THEME_ICON: TemplateResult = icon(
  "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11v11M9.3 3v10M10.6 3.5v9M11.9 4.5v7",
  "stroked",
);
export const GROUP_ICON: TemplateResult = icon("M2.5 3.5h11M6 8h7.5M6 12.5h7.5M3 6v6.5", "stroked");
export const PIVOT_ICON: TemplateResult = icon("M2.5 2.5h11v11h-11zM2.5 6h11M6 2.5v11", "stroked");
export const TOTALS_ICON: TemplateResult = icon("M12 3H4l4.5 5L4 13h8", "stroked");
export const COLUMN_ICON: TemplateResult = icon("M2.5 2.5h4v11h-4zM11.5 5.5v5M9 8h5", "stroked");
export const STORE_ICON: TemplateResult = icon(
  "M3 4c0-2 10-2 10 0v8c0 2-10 2-10 0zM3 4c0 2 10 2 10 0M3 8c0 2 10 2 10 0",
  "stroked",
);
export const FEED_ICON: TemplateResult = icon(
  "M3 3a10 10 0 0 1 10 10M3 7.5A5.5 5.5 0 0 1 8.5 13M3.5 12.5h.1",
  "stroked",
);
