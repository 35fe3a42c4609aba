import "./criteria.css";
import { html, nothing } from "lit";
import { LOGIC_BUTTON_CHOICES } from "../../../ui/components/catalogue.ts";
import { autoFocus } from "../controls/auto-focus.ts";
import { press } from "../controls/buttons.ts";
import { defineControl } from "../controls/control.ts";
import { renderIconAndLabel } from "../controls/icon.ts";
import { choiceOf, propText } from "../controls/props.ts";
import { sharedEvents } from "../controls/shared-events.ts";
import { styleOf } from "../controls/style.ts";
import type { WidgetRenderers } from "../renderer.ts";
import { CheckboxGroup } from "./checkbox-group.ts";
import { RangeSlider } from "./range-slider.ts";

export const CRITERIA_RENDERERS = {
  checkboxGroup: defineControl("tp-checkbox-group", CheckboxGroup),
  logicButton(node, context) {
    const { props, children } = node;
    const variant = choiceOf(props, "variant", LOGIC_BUTTON_CHOICES);
    choiceOf(props, "type", LOGIC_BUTTON_CHOICES);
    return html`<sp-action-button
      data-logic=${variant}
      size="s"
      label=${propText(props["aria-label"]) || nothing}
      ?disabled=${props.isDisabled === true || context.isStopped}
      style=${styleOf(props)}
      @click=${(event: MouseEvent) => press(node, context, event)}
      ${autoFocus(node, context)}
      ${sharedEvents(node, context)}
    >${children.length === 0 ? (variant === "and" ? "And" : "Or") : renderIconAndLabel(node, context)}</sp-action-button>`;
  },
  rangeSlider: defineControl("tp-range-slider", RangeSlider),
} satisfies WidgetRenderers;
