import "@spectrum-web-components/action-button/sp-action-button.js";
import "@spectrum-web-components/button-group/sp-button-group.js";
import "@spectrum-web-components/button/sp-button.js";
import { html, nothing } from "lit";
import type { WidgetChild, WidgetNode } from "../../../models/widget-data.ts";
import { BUTTON_CHOICES, BUTTON_GROUP_CHOICES } from "../../../ui/components/catalogue.ts";
import type { WidgetContext, WidgetRenderers } from "../renderer.ts";
import { autoFocus } from "./auto-focus.ts";
import { renderIconAndLabel } from "./icon.ts";
import { outsideAddress, relationsOf } from "./outside-address.ts";
import { childrenOf, choiceOf, contentText, type NodeProps, propText, wrongProp } from "./props.ts";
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

export function press(node: WidgetNode, context: WidgetContext, event: MouseEvent): void {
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

export function staticColorOf(props: NodeProps): string | typeof nothing {
  return (props.staticColor ?? null) === null ? nothing : choiceOf(props, "staticColor", BUTTON_CHOICES);
}

function disabled(child: WidgetChild): WidgetChild {
  // The buttons in a dialog are not those of the group that opens it.
  return typeof child === "string" || child.type === "dialog"
    ? child
    : { ...child, props: { ...child.props, isDisabled: true }, children: child.children.map(disabled) };
}

/** The children of a button group. */
export function buttonsOf(group: WidgetNode): WidgetChild[] {
  return group.props.isDisabled === true ? childrenOf(group).map(disabled) : childrenOf(group);
}

export function hrefOf({ href = null }: NodeProps): string | null {
  const address = outsideAddress(propText(href));
  if (href !== null && address === null) {
    throw wrongProp("href", href, "an http, https or mailto URL");
  }
  return address;
}

export const BUTTON_RENDERERS = {
  button(node, context) {
    const { props } = node;
    choiceOf(props, "type", BUTTON_CHOICES);
    const [variant, staticColor] = [choiceOf(props, "variant", BUTTON_CHOICES), staticColorOf(props)];
    const isInert = props.isDisabled === true || props.isPending === true || context.isStopped;
    const href = (!isInert && hrefOf(props)) || nothing;
    const onClick = (event: MouseEvent): void => {
      // Spectrum repeats a key's click on its link, and both come this way.
      if (href === nothing || event.composedPath()[0] instanceof HTMLAnchorElement) {
        press(node, context, event);
      }
    };
    return html`<sp-button
      variant=${staticColor === nothing || variant === "secondary" ? variant : "primary"}
      static-color=${staticColor}
      href=${href}
      target=${href === nothing ? nothing : choiceOf(props, "target", BUTTON_CHOICES)}
      rel=${href === nothing ? nothing : relationsOf(props.rel)}
      treatment=${choiceOf(props, "style", BUTTON_CHOICES)}
      label=${propText(props["aria-label"]) || nothing}
      ?disabled=${props.isDisabled === true || context.isStopped}
      ?pending=${props.isPending === true && !context.isStopped}
      style=${styleOf(props)}
      @click=${onClick}
      ${autoFocus(node, context)}
      ${sharedEvents(node, context)}
    >${renderIconAndLabel(node, context)}</sp-button>`;
  },
  actionButton: (node, context) =>
    html`<sp-action-button
      label=${propText(node.props["aria-label"]) || nothing}
      static-color=${staticColorOf(node.props)}
      ${autoFocus(node, context)}
      ?quiet=${node.props.isQuiet === true}
      ?disabled=${node.props.isDisabled === true || context.isStopped}
      style=${styleOf(node.props)}
      @click=${(event: MouseEvent) => press(node, context, event)}
      ${sharedEvents(node, context)}
    >${renderIconAndLabel(node, context)}</sp-action-button>`,
  buttonGroup: (node, context) =>
    html`<sp-button-group
      ?vertical=${choiceOf(node.props, "orientation", BUTTON_GROUP_CHOICES) === "vertical"}
      data-align=${choiceOf(node.props, "align", BUTTON_GROUP_CHOICES)}
      style=${styleOf(node.props)}
    >${context.renderChildren(buttonsOf(node))}</sp-button-group>`,
} satisfies WidgetRenderers;
