import { until } from "lit/directives/until.js";
import { renderOrExplain, renderProblem } from "./problem.ts";
import type { WidgetRenderer } from "./renderer.ts";

/** Renderers whose code is loaded for the first node that needs one of them. */
export function onDemand<Type extends string>(
  types: readonly Type[],
  load: () => Promise<Readonly<Record<Type, WidgetRenderer>>>,
): Record<NoInfer<Type>, WidgetRenderer> {
  let loaded: Readonly<Record<Type, WidgetRenderer>> | undefined;
  const rendererOf =
    (type: Type): WidgetRenderer =>
    (node, context) => {
      const render = (renderers: Readonly<Record<Type, WidgetRenderer>>): unknown => {
        loaded = renderers;
        return renderOrExplain(type, () => renderers[type](node, context));
      };
      const refuse = (): unknown =>
        renderProblem(`The code of ui.${type} could not be loaded. Reload the page to try again.`);
      return until(loaded === undefined ? load().then(render, refuse) : render(loaded));
    };
  return Object.fromEntries(types.map((type) => [type, rendererOf(type)])) as Record<Type, WidgetRenderer>;
}
