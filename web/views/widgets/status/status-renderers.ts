import "@spectrum-web-components/badge/sp-badge.js";
import "@spectrum-web-components/divider/sp-divider.js";
import "@spectrum-web-components/progress-bar/sp-progress-bar.js";
import "@spectrum-web-components/progress-circle/sp-progress-circle.js";
import "./status.css";
import { html, nothing } from "lit";
import type { WidgetNode } from "../../../models/widget-data.ts";
import {
  BADGE_CHOICES,
  DIVIDER_CHOICES,
  INLINE_ALERT_CHOICES,
  METER_CHOICES,
  PROGRESS_CIRCLE_CHOICES,
} from "../../../ui/components/catalogue.ts";
import { renderIconAndLabel } from "../controls/icon.ts";
import { childrenOf, choiceOf, propText } from "../controls/props.ts";
import { styleOf } from "../controls/style.ts";
import type { WidgetRenderers } from "../renderer.ts";
import { levelOf } from "./level.ts";

/** So that colour is not the only sign. */
const ALERT_SIGNS = {
  info: { label: "Information", path: "M10 2a8 8 0 1 0 0 16 8 8 0 0 0 0-16M10 9.5V14M10 6.5v.01" },
  positive: { label: "Success", path: "M10 2a8 8 0 1 0 0 16 8 8 0 0 0 0-16M6.5 10.5 9 13l4.5-5.5" },
  notice: { label: "Warning", path: "M10 2.5 18.5 17h-17zM10 8v3.5M10 14.5v.01" },
  negative: { label: "Error", path: "M10 2a8 8 0 1 0 0 16 8 8 0 0 0 0-16M7 7l6 6M13 7l-6 6" },
} as const;

/** Spectrum's meter and the labels of its bar can show only a percentage, so both are a bare bar under labels of ours. */
function renderBar({ type, props }: WidgetNode): unknown {
  const { percent, text } = levelOf(props);
  const label = propText(props.label);
  const isIndeterminate = props.isIndeterminate === true;
  const showsValue = !isIndeterminate && (props.showValueLabel ?? label !== "") === true;
  return html`<div
    class="ui-bar"
    data-variant=${choiceOf(props, "variant", METER_CHOICES)}
    data-labels=${choiceOf(props, "labelPosition", METER_CHOICES)}
    style=${styleOf(props)}
  >
    ${label && html`<span class="ui-label" aria-hidden="true">${label}</span>`}
    <sp-progress-bar
      role=${type === "meter" ? "meter" : "progressbar"}
      aria-label=${propText(props["aria-label"]) || label || (type === "meter" ? "Level" : "Progress")}
      aria-valuetext=${isIndeterminate ? nothing : text}
      size=${choiceOf(props, "size", METER_CHOICES) === "L" ? "m" : "s"}
      .progress=${percent}
      ?indeterminate=${isIndeterminate}
    ></sp-progress-bar>
    ${showsValue ? html`<span class="ui-bar-value" aria-hidden="true">${text}</span>` : nothing}
  </div>`;
}

export const STATUS_RENDERERS = {
  progressBar: renderBar,
  meter: renderBar,
  progressCircle: ({ props }) =>
    html`<sp-progress-circle
      aria-label=${propText(props["aria-label"]) || "Progress"}
      size=${choiceOf(props, "size", PROGRESS_CIRCLE_CHOICES).toLowerCase()}
      .progress=${levelOf(props).percent}
      ?indeterminate=${props.isIndeterminate === true}
      style=${styleOf(props)}
    ></sp-progress-circle>`,
  badge: (node, context) =>
    html`<sp-badge
      variant=${choiceOf(node.props, "variant", BADGE_CHOICES).replace(/^info$/, "informative")}
      style=${styleOf(node.props)}
    >${renderIconAndLabel(node, context)}</sp-badge>`,
  divider: ({ props }) =>
    html`<sp-divider
      size=${choiceOf(props, "size", DIVIDER_CHOICES).toLowerCase()}
      ?vertical=${choiceOf(props, "orientation", DIVIDER_CHOICES) === "vertical"}
      style=${styleOf(props)}
    ></sp-divider>`,
  inlineAlert(node, context) {
    const variant = choiceOf(node.props, "variant", INLINE_ALERT_CHOICES);
    const sign = variant === "neutral" ? undefined : ALERT_SIGNS[variant];
    const children = childrenOf(node);
    const heading = children.splice(0, Number(children.length > 1));
    return html`<div
      class="ui-alert"
      role=${variant === "negative" || variant === "notice" ? "alert" : "status"}
      data-variant=${variant}
      style=${styleOf(node.props)}
    >
      ${sign && html`<svg viewBox="0 0 20 20" role="img" aria-label=${sign.label}><path d=${sign.path}></path></svg>`}
      <div>
        ${heading.length === 0 ? nothing : html`<div class="ui-heading">${context.renderChildren(heading)}</div>`}
        <div>${context.renderChildren(children)}</div>
      </div>
    </div>`;
  },
} satisfies WidgetRenderers;
