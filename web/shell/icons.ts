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
export const PLUS_ICON: TemplateResult = icon("M8 3.5v9M3.5 8h9", "stroked");
export const FOLLOW_ICON: TemplateResult = icon("M4 3.5l4 4 4-4M4 8.5l4 4 4-4", "stroked");
export const SETTINGS_ICON: TemplateResult = icon("M2.5 5h11M2.5 11h11M6 3v4M10 9v4", "stroked");
