import { html } from "lit";
import { until } from "lit/directives/until.js";
import { isObject } from "../../models/is-object.ts";
import { renderProblem } from "./problem.ts";
import type { WidgetRenderers } from "./renderer.ts";

export const FIGURE_RENDERERS = {
  figure({ props: { figure } }, context): unknown {
    const source: unknown = isObject(figure) ? figure.source : undefined;
    if (typeof source !== "string") {
      throw new TypeError("it has no figure.");
    }
    const view = html`<tp-figure .source=${context.source} .name=${source}></tp-figure>`;
    if (customElements.get("tp-figure") !== undefined) {
      return until(view);
    }
    // The chart library is loaded for the first figure.
    return until(
      import("../chart/figure-view.ts").then(
        () => view,
        () => renderProblem("The code that draws charts could not be loaded. Reload the page to try again."),
      ),
    );
  },
} satisfies WidgetRenderers;
