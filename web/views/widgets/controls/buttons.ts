import "@spectrum-web-components/action-button/sp-action-button.js";
import "@spectrum-web-components/button-group/sp-button-group.js";
import "@spectrum-web-components/button/sp-button.js";
import { html, nothing } from "lit";
import type { WidgetNode } from "../../../models/widget-data.ts";
import { BUTTON_CHOICES, BUTTON_GROUP_CHOICES } from "../../../ui/components/catalogue.ts";
import type { WidgetContext, WidgetRenderers } from "../renderer.ts";
import { renderIconAndLabel } from "./icon.ts";
import { choiceOf, contentText, propText } from "./props.ts";
import { sharedEvents } from "./shared-events.ts";
import { styleOf } from "./style.ts";

export function emitPress(node: WidgetNode, context: WidgetContext, event: MouseEvent): void {
  const { shiftKey, ctrlKey, metaKey, altKey } = event;
  const pointerType = (event instanceof PointerEvent && event.pointerType) || "keyboard";
  const target = propText(node.props.name) || null;
  const detail = { name: target, label: propText(node.props["aria-label"]) || contentText(node.children) };
  event.currentTarget?.dispatchEvent(new CustomEvent("button-press", { detail, bubbles: true }));
  context.emit(node, "onPress", { type: "press", pointerType, target, shiftKey, ctrlKey, metaKey, altKey });
}

function press(node: WidgetNode, context: WidgetContext, event: MouseEvent): void {
  if (node.props.isPending === true) {
    return;
  }
  emitPress(node, context, event);
  const form = (event.currentTarget as Element).closest("form");
  if (node.props.type === "submit") {
    form?.requestSubmit();
  } else if (node.props.type === "reset") {
    form?.reset();
  }
}

export const BUTTON_RENDERERS = {
  button(node, context) {
    const { props } = node;
    choiceOf(props, "type", BUTTON_CHOICES);
    return html`<sp-button
      variant=${choiceOf(props, "variant", BUTTON_CHOICES)}
      treatment=${choiceOf(props, "style", BUTTON_CHOICES)}
      label=${propText(props["aria-label"]) || nothing}
      ?disabled=${props.isDisabled === true || context.isStopped}
      ?pending=${props.isPending === true && !context.isStopped}
      style=${styleOf(props)}
      @click=${(event: MouseEvent) => press(node, context, event)}
      ${sharedEvents(node, context)}
    >${renderIconAndLabel(node, context)}</sp-button>`;
  },
  actionButton: (node, context) =>
    html`<sp-action-button
      label=${propText(node.props["aria-label"]) || nothing}
      ?quiet=${node.props.isQuiet === true}
      ?disabled=${node.props.isDisabled === true || context.isStopped}
      style=${styleOf(node.props)}
      @click=${(event: MouseEvent) => press(node, context, event)}
      ${sharedEvents(node, context)}
    >${renderIconAndLabel(node, context)}</sp-action-button>`,
  buttonGroup: ({ props, children }, context) =>
    html`<sp-button-group
      ?vertical=${choiceOf(props, "orientation", BUTTON_GROUP_CHOICES) === "vertical"}
      data-align=${choiceOf(props, "align", BUTTON_GROUP_CHOICES)}
      style=${styleOf(props)}
    >${context.renderChildren(children)}</sp-button-group>`,
} satisfies WidgetRenderers;
