import "@spectrum-web-components/checkbox/sp-checkbox.js";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { Field } from "./field.ts";
import { propText } from "./props.ts";

export class Checkbox extends Field {
  protected override readonly valueProps: readonly [string, string] = ["isSelected", "defaultSelected"];

  override get formValue(): string | null {
    return this.value.current === true ? propText(this.props.value) || "on" : null;
  }

  protected override renderLabel(): unknown {
    return nothing;
  }

  protected override renderInput(): unknown {
    const { children } = this.node;
    return html`<sp-checkbox
      id=${this.inputId}
      ?emphasized=${!this.isDisabled}
      .checked=${live(this.value.current === true)}
      .indeterminate=${live(this.props.isIndeterminate === true)}
      ?invalid=${this.isInvalid}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @change=${() => this.value.set(this.value.current !== true)}
    >${children.length === 0 ? this.label : this.context.renderChildren(children)}</sp-checkbox>`;
  }
}
