import { html } from "lit";
import { literal, type StaticValue, html as staticHtml } from "lit/static-html.js";
import type { WidgetNode } from "../../../models/widget-data.ts";
import { TEXT_CHOICES } from "../../../ui/components/catalogue.ts";
import { holdsFilling } from "../filling.ts";
import type { WidgetContext, WidgetRenderers } from "../renderer.ts";
import { GRID_STYLES } from "./grid-style.ts";
import { choiceOf, type NodeProps, numberOf, propText, wrongProp } from "./props.ts";
import { FLEX_STYLES, type StyleTypes, styleOf, TEXT_STYLES, VIEW_STYLES } from "./style.ts";

const HEADINGS: readonly StaticValue[] = [literal`h1`, literal`h2`, literal`h3`, literal`h4`, literal`h5`, literal`h6`];

export function headingTagOf(props: NodeProps): StaticValue {
  const tag = HEADINGS[numberOf(props.level, 3) - 1];
  if (tag === undefined) {
    throw wrongProp("level", props.level ?? null, "from 1 to 6");
  }
  return tag;
}

export function renderBox(node: WidgetNode, context: WidgetContext, className: string, styles: StyleTypes): unknown {
  return html`<div class=${className} ?data-grows=${holdsFilling(node)} style=${styleOf(node.props, styles)}>
    ${context.renderChildren(node.children)}
  </div>`;
}

export const LAYOUT_RENDERERS = {
  fragment: (node, context) => context.renderChildren(node.children),
  flex: (node, context) => renderBox(node, context, "ui-flex", FLEX_STYLES),
  grid: (node, context) => renderBox(node, context, "ui-grid", GRID_STYLES),
  view: (node, context) => renderBox(node, context, "ui-view", VIEW_STYLES),
  content: (node, context) => renderBox(node, context, "ui-content", {}),
  footer: (node, context) => renderBox(node, context, "ui-footer", {}),
  text: ({ props, children }, context) =>
    html`<span class="ui-text" data-slot=${choiceOf(props, "slot", TEXT_CHOICES)} style=${styleOf(props, TEXT_STYLES)}>${context.renderChildren(children)}</span>`,
  heading({ props, children }, context) {
    const tag = headingTagOf(props);
    const style = styleOf(props, TEXT_STYLES);
    return staticHtml`<${tag} class="ui-heading" style=${style}>${context.renderChildren(children)}</${tag}>`;
  },
  labeledValue: ({ props }) =>
    html`<div class="ui-labeled-value" style=${styleOf(props)}>
      <span class="ui-label">${propText(props.label)}</span>
      <span>${propText(props.value)}</span>
    </div>`,
} satisfies WidgetRenderers;
