import { renderProblem } from "./problem.ts";
import type { WidgetRenderers } from "./renderer.ts";

export const CONTROL_RENDERERS: WidgetRenderers = {
  error: ({ props }) => renderProblem(typeof props.message === "string" ? props.message : "The component failed."),
  fragment: (node, context) => context.renderChildren(node.children),
};
