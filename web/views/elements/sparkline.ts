// A chart the size of a word. It fills its box, in the colour of the text around it.

import "./sparkline.css";
import { html, nothing, svg, type TemplateResult } from "lit";
import { type SparklineLook, sparklinePaths } from "./sparkline-paths.ts";

export function renderSparkline(points: readonly (number | null)[], look: SparklineLook): TemplateResult {
  const { line, fill, dots } = sparklinePaths(points, look);
  return html`<svg class="sparkline" data-type=${look.type} viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
    ${look.type === "line" ? nothing : svg`<path class="under" d=${fill}></path>`}
    <path class="line" d=${line}></path><path class="dots" d=${dots}></path>
  </svg>`;
}
