import "@spectrum-web-components/radio/sp-radio-group.js";
import "@spectrum-web-components/radio/sp-radio.js";
import type { RadioGroup as SpectrumRadioGroup } from "@spectrum-web-components/radio";
import { html } from "lit";
import { live } from "lit/directives/live.js";
import { Field } from "./field.ts";
import { childrenOf, choiceOf, contentText, nodesOf, textOf } from "./props.ts";

export class RadioGroup extends Field {
  protected override renderInput(): unknown {
    const radios = nodesOf("radio", childrenOf(this.node));
    const values = radios.map(({ props, children }) => props.value ?? contentText(children));
    const { current } = this.value;
    const selected = current === null ? -1 : values.findIndex((value) => textOf(value) === textOf(current));
    const orientation = choiceOf(this.props, "orientation", ["vertical", "horizontal"]);
    const choose = (event: Event): void => {
      const position = (event.currentTarget as SpectrumRadioGroup).selected;
      if (position !== "" && Number(position) !== selected) {
        this.value.set(values[Number(position)] ?? null);
      }
    };
    // Spectrum puts a radio's value in a selector, so it gets positions and never a script's text.
    return html`<sp-radio-group
      id=${this.inputId}
      .label=${this.label}
      .selected=${live(selected < 0 ? "" : String(selected))}
      ?vertical=${orientation === "vertical"}
      ?horizontal=${orientation === "horizontal"}
      ?invalid=${this.isInvalid}
      @change=${choose}
    >${radios.map(
      ({ props, children }, position) =>
        html`<sp-radio
          emphasized
          value=${position}
          .checked=${live(position === selected)}
          ?disabled=${this.isDisabled || props.isDisabled === true}
          ?readonly=${this.isReadOnly}
        >${this.context.renderChildren(children)}</sp-radio>`,
    )}</sp-radio-group>`;
  }
}
