import "./dashboard-split.ts";
import "./dashboard-stack.ts";
import "./data-renderers.css";
import "./table-widget.ts";
import { html } from "lit";
import type { WidgetChild, WidgetNode } from "../../worker/widget-protocol.ts";
import { dashboardLayout, holdsPanels, type Layout } from "./dashboard-layout.ts";
import type { WidgetContext, WidgetRenderers } from "./renderer.ts";

/** These reach to the edges of a panel that holds nothing else. */
const FILLING_TYPES: ReadonlySet<string> = new Set(["table", "figure", "dashboard"]);

function renderTable(node: WidgetNode, context: WidgetContext): unknown {
  const stopped = context.run.status === "stopped";
  return html`<tp-table-widget .context=${context} .node=${node} .stopped=${stopped}></tp-table-widget>`;
}

function renderPanelContent(panel: WidgetNode, context: WidgetContext): unknown {
  const [first] = panel.children;
  const fills = panel.children.length === 1 && typeof first === "object" && FILLING_TYPES.has(first.type);
  return html`<div class="widget-content ${fills ? "fill" : ""}">${context.renderChildren(panel.children)}</div>`;
}

function renderDashboard(children: readonly WidgetChild[], showsHeaders: boolean, context: WidgetContext): unknown {
  const renderPart = (part: Layout): unknown =>
    part.type === "stack"
      ? html`<tp-dashboard-stack
          class="pane"
          .stack=${part}
          .showsHeader=${showsHeaders}
          .renderContent=${(panel: WidgetNode) => renderPanelContent(panel, context)}
        ></tp-dashboard-stack>`
      : html`<tp-dashboard-split class=${part.type} .split=${part} .renderPart=${renderPart}></tp-dashboard-split>`;
  return html`<div class="dashboard">${renderPart(dashboardLayout(children))}</div>`;
}

/** A layer outside a dashboard makes one of its own. A row or a column without panels is a plain box. */
function renderLayer(node: WidgetNode, context: WidgetContext): unknown {
  if (holdsPanels(node)) {
    return renderDashboard([node], true, context);
  }
  return context.renderChildren([{ ...node, type: "flex", props: { direction: node.type, flex: 1 } }]);
}

export const DATA_RENDERERS: WidgetRenderers = {
  table: renderTable,
  dashboard: (node, context) => renderDashboard(node.children, node.props.showHeaders !== false, context),
  row: renderLayer,
  column: renderLayer,
  stack: renderLayer,
  panel: renderLayer,
};
