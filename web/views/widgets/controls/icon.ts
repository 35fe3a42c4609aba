import "@spectrum-web-components/icon/sp-icon.js";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { until } from "lit/directives/until.js";
import type { WidgetNode } from "../../../models/widget-data.ts";
import { ICON_CHOICES } from "../../../ui/components/catalogue.ts";
import { renderProblem } from "../problem.ts";
import type { WidgetContext } from "../renderer.ts";
import { childrenOf, choiceOf, isNodeOf, type NodeProps, nodesOf, propText } from "./props.ts";
import { styleOf, TEXT_STYLES } from "./style.ts";

/** Once they are here, an icon in a row that has just ticked in shows in the same frame as the row. */
let iconSet: typeof import("./icon-set.ts") | undefined;

/** The drawings are a download of their own, which only a script with an icon pays for. */
async function loadIcon(
  props: NodeProps,
  slot: string | typeof nothing,
  size: string,
  style: unknown,
): Promise<unknown> {
  const name = propText(props.name);
  iconSet ??= await import("./icon-set.ts");
  const drawing = iconSet.drawIcon(name);
  if (drawing === undefined) {
    return renderProblem(`There is no icon named "${name}".`);
  }
  const label = propText(props["aria-label"]);
  return html`<sp-icon slot=${slot} size=${size} .label=${label} style=${style}>${drawing}</sp-icon>`;
}

export function renderIcon(props: NodeProps, slot: "icon" | typeof nothing = nothing): unknown {
  const size = choiceOf(props, "size", ICON_CHOICES).toLowerCase();
  const style = styleOf(props, TEXT_STYLES);
  return guard([JSON.stringify(props)], () => until(loadIcon(props, slot, size, style)));
}

/** The content of something that has a place for an icon beside its label. */
export function renderIconAndLabel(node: WidgetNode, context: WidgetContext): unknown {
  const children = childrenOf(node);
  const [icon] = nodesOf("icon", children);
  const label = context.renderChildren(children.filter((child) => !isNodeOf("icon", child)));
  return [icon === undefined ? nothing : renderIcon(icon.props, "icon"), label];
}
