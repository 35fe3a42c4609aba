import { html, nothing } from "lit";
import type { WidgetNode } from "../../../models/widget-data.ts";
import { FORM_CHOICES } from "../../../ui/components/catalogue.ts";
import type { WidgetContext } from "../renderer.ts";
import { choiceOf, type NodeProps, slotOf } from "./props.ts";

/** What follows a label's text. A screen reader hears from the input itself that it is required. */
export function renderNecessity(props: NodeProps): unknown {
  const isRequired = props.isRequired === true;
  if (choiceOf(props, "necessityIndicator", FORM_CHOICES) === "label") {
    return html`<span class="ui-necessity"> (${isRequired ? "required" : "optional"})</span>`;
  }
  return isRequired ? html`<span class="ui-asterisk" aria-hidden="true"></span>` : nothing;
}

export function renderContextualHelp(node: WidgetNode, context: WidgetContext): unknown {
  const help = slotOf(node, "contextualHelp");
  return help.length === 0 ? nothing : html`<span class="ui-field-help">${context.renderChildren(help)}</span>`;
}
