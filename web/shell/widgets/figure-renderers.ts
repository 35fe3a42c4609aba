import { html, nothing } from "lit";
import { until } from "lit/directives/until.js";
import { isObject } from "../../worker/checks.ts";
import { renderProblem } from "./problem.ts";
import type { WidgetRenderers } from "./renderer.ts";

/** Loads the chart library for the first figure, and gives what to say if that fails. */
let loading: Promise<unknown> | undefined;

export const FIGURE_RENDERERS: WidgetRenderers = {
  figure({ props: { figure } }, context): unknown {
    const source: unknown = isObject(figure) ? figure.source : undefined;
    if (typeof source !== "string") {
      throw new TypeError("it has no figure.");
    }
    loading ??= import("../chart/figure-view.ts").then(
      () => nothing,
      () => renderProblem("The code that draws charts could not be loaded. Reload the page to try again."),
    );
    return html`<tp-figure .context=${context} .source=${source}>${until(loading)}</tp-figure>`;
  },
};
