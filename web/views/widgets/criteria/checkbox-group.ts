import "@spectrum-web-components/field-group/sp-field-group.js";
import { html } from "lit";
import type { Plain, WidgetChild } from "../../../models/widget-data.ts";
import { CHECKBOX_GROUP_CHOICES } from "../../../ui/components/catalogue.ts";
import type { Checkbox, CheckboxOwner } from "../controls/checkbox.ts";
import { Field } from "../controls/field.ts";
import { childrenOf, choiceOf, listOf, type NodeProps, propText, wrongProp } from "../controls/props.ts";

function asCheckbox(child: WidgetChild): WidgetChild {
  return typeof child === "string"
    ? { type: "checkbox", id: child, props: {}, handlers: [], children: [child] }
    : child;
}

/** Its checkboxes find it, so they may be laid out in any way. Values compare as text, as a picker's keys do. */
export class CheckboxGroup extends Field implements CheckboxOwner {
  /** A value that no checkbox has is left out. */
  override get formValue(): string {
    return this.#boxes.flatMap(({ formValue }) => formValue ?? []).join();
  }

  get boxProps(): NodeProps {
    const { isEmphasized, isReadOnly, isInvalid } = this;
    return { isEmphasized, isReadOnly, isInvalid };
  }

  override focus(): void {
    this.#boxes.find(({ isDisabled }) => !isDisabled)?.focus();
  }

  has(value: Plain): boolean {
    return listOf(this.value.current).some((chosen) => propText(chosen) === propText(value));
  }

  toggle(value: Plain): void {
    const others = listOf(this.value.current).filter((chosen) => propText(chosen) !== propText(value));
    this.value.set(this.has(value) ? others : [...others, value]);
  }

  protected override renderInput(): unknown {
    const { current } = this.value;
    if (current !== null && !Array.isArray(current)) {
      throw wrongProp("value", current, "an array");
    }
    const isVertical = choiceOf(this.props, "orientation", CHECKBOX_GROUP_CHOICES) === "vertical";
    return html`<sp-field-group class="ui-checkboxes" label=${this.label} ?vertical=${isVertical} ?horizontal=${!isVertical}
    >${this.context.renderChildren(childrenOf(this.node).map(asCheckbox))}</sp-field-group>`;
  }

  get #boxes(): Checkbox[] {
    return [...this.querySelectorAll<Checkbox>(".ui-checkboxes :is(tp-checkbox, tp-switch)")];
  }
}
