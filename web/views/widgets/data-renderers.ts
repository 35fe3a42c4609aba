import { renderFrozen } from "../elements/liveness.ts";
import "./dashboard-split.ts";
import "./dashboard-stack.ts";
import "./data-renderers.css";
import "./table-widget.ts";
import { html, nothing } from "lit";
import type { WidgetChild, WidgetNode } from "../../models/widget-data.ts";
import { childrenOf, isNodeOf, type NodeProps } from "./controls/props.ts";
import { FLEX_STYLES, styleOf, VIEW_STYLES } from "./controls/style.ts";
import { dashboardLayout, holdsPanels, type Layout } from "./dashboard-layout.ts";
import { isFilling } from "./filling.ts";
import { renderOrExplain } from "./problem.ts";
import type { WidgetContext, WidgetRenderers } from "./renderer.ts";

function renderTable(node: WidgetNode, context: WidgetContext): unknown {
  // A table grows into the room that it finds, unless it is given a size.
  const { width = null, height = null } = node.props;
  const style = styleOf({ minWidth: width, maxWidth: width, minHeight: height, maxHeight: height, ...node.props });
  return html`<tp-table-widget style=${style} .context=${context} .node=${node} .stopped=${context.isStopped}></tp-table-widget>`;
}

function renderPanelContent({ props, children }: WidgetNode, context: WidgetContext): unknown {
  const fills = children.length === 1 && children.every(isFilling);
  return renderOrExplain("panel", () => {
    const style = styleOf({ ...props, width: null, height: null }, { ...FLEX_STYLES, ...VIEW_STYLES });
    // With every control disabled, the keyboard would have no way to scroll it.
    const tabIndex = context.isStopped && !fills ? 0 : nothing;
    return html`<div class="widget-content ${fills ? "fill" : ""}" style=${style} tabindex=${tabIndex}>${context.renderChildren(children)}</div>`;
  });
}

/** A panel that was behind another when its script stopped is older than those beside it. */
function renderAge({ id }: WidgetNode, { source }: WidgetContext): unknown {
  const since = source.isStopped ? source.heldSince(id) : null;
  return since && html`<div class="frozen">${renderFrozen(since)}</div>`;
}

function renderDashboard(
  children: readonly WidgetChild[],
  showsHeaders: boolean,
  context: WidgetContext,
  place: NodeProps = {},
): unknown {
  const renderPart = (part: Layout, path: string): unknown =>
    part.type === "stack"
      ? html`<tp-dashboard-stack
          class="pane"
          .stack=${part}
          .showsHeader=${showsHeaders}
          .hold=${(id: string, isHeld: boolean) => context.source.holdWidget(id, isHeld)}
          .failed=${context.source.failed}
          .renderContent=${(panel: WidgetNode) => [renderPanelContent(panel, context), renderAge(panel, context)]}
        ></tp-dashboard-stack>`
      : html`<tp-dashboard-split
          class=${part.type}
          .store=${context.splits}
          .path=${path}
          .split=${part}
          .renderPart=${renderPart}
        ></tp-dashboard-split>`;
  return html`<div class="dashboard" style=${styleOf(place)}>${renderPart(dashboardLayout(children), context.panel)}</div>`;
}

/** A layer outside a dashboard makes one of its own. A row or a column without panels is a plain box. */
function renderLayer(node: WidgetNode, context: WidgetContext): unknown {
  if (holdsPanels(node)) {
    // Of the layers, only a panel has props for style.
    const style = node.type === "panel" ? node.props : {};
    const place = Object.entries(style).filter(([name]) => /^(grid|flex|order|justifySelf)/.test(name));
    return renderDashboard([node], true, context, Object.fromEntries(place));
  }
  const [across, size] = node.type === "row" ? (["column", "width"] as const) : (["row", "height"] as const);
  const children = childrenOf(node).map((child) =>
    isNodeOf(across, child) ? { ...child, props: { ...child.props, share: child.props[size] ?? null } } : child,
  );
  const share = Math.min(Number.parseFloat(String(node.props.share)), 100);
  const sizing: NodeProps = share > 0 ? { flex: 0, flexShrink: 1, flexBasis: `${share.toFixed(3)}%` } : { flex: 1 };
  return context.renderChildren([{ ...node, children, type: "flex", props: { direction: node.type, ...sizing } }]);
}

export const DATA_RENDERERS = {
  table: renderTable,
  dashboard: (node, context) => renderDashboard(childrenOf(node), node.props.showHeaders !== false, context),
  row: renderLayer,
  column: renderLayer,
  stack: renderLayer,
  panel: renderLayer,
} satisfies WidgetRenderers;
