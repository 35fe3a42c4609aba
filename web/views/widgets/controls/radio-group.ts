import "@spectrum-web-components/radio/sp-radio-group.js";
import "@spectrum-web-components/radio/sp-radio.js";
import type { RadioGroup as SpectrumRadioGroup } from "@spectrum-web-components/radio";
import { html } from "lit";
import { live } from "lit/directives/live.js";
import type { Plain, WidgetNode } from "../../../models/widget-data.ts";
import { RADIO_GROUP_CHOICES } from "../../../ui/components/catalogue.ts";
import { Field } from "./field.ts";
import { childrenOf, choiceOf, contentText, propText } from "./props.ts";

export class RadioGroup extends Field {
  /** A value that no radio has shows as no choice. */
  override get formValue(): string {
    const text = propText(this.value.current);
    return this.#values.some((value) => propText(value) === text) ? text : "";
  }

  get #radios(): WidgetNode[] {
    return childrenOf(this.node).flatMap((child): WidgetNode[] => {
      if (typeof child === "string") {
        // `name && ui.radio(name)` gives an empty text.
        return child.trim() === "" ? [] : [{ type: "radio", id: child, props: {}, handlers: [], children: [child] }];
      }
      if (child.type !== "radio") {
        this.context.warnOfProp("radioGroup", `ui.${child.type}`, new Error("it takes only radios and strings."));
      }
      return child.type === "radio" ? [child] : [];
    });
  }

  get #values(): Plain[] {
    return this.#radios.map(({ props, children }) => props.value ?? contentText(children));
  }

  protected override renderInput(): unknown {
    const values = this.#values;
    const { current } = this.value;
    const selected = current === null ? -1 : values.findIndex((value) => propText(value) === propText(current));
    const orientation = choiceOf(this.props, "orientation", RADIO_GROUP_CHOICES);
    const choose = (event: Event): void => {
      const position = (event.currentTarget as SpectrumRadioGroup).selected;
      if (this.isReadOnly) {
        // Spectrum's arrow keys choose all the same.
        this.requestUpdate();
      } else if (position !== "" && Number(position) !== selected) {
        this.value.set(values[Number(position)] ?? null);
      }
    };
    // Spectrum leaves a radio within the keyboard's reach when it is disabled later, and Space would choose it.
    const ignoreKeys = {
      capture: true,
      handleEvent: (event: KeyboardEvent) => this.isDisabled && event.code === "Space" && event.stopPropagation(),
    };
    // Spectrum puts a radio's value in a selector, so it gets positions and never a script's text.
    return html`<sp-radio-group
      id=${this.inputId}
      .label=${this.label}
      .selected=${live(selected < 0 ? "" : String(selected))}
      ?vertical=${orientation === "vertical"}
      ?horizontal=${orientation === "horizontal"}
      aria-invalid=${this.isInvalid}
      aria-required=${this.props.isRequired === true}
      @change=${choose}
      @keydown=${ignoreKeys}
      @keyup=${ignoreKeys}
    >${this.#radios.map(
      ({ props, children }, position) =>
        html`<sp-radio
          ?emphasized=${this.isEmphasized}
          value=${position}
          .checked=${live(position === selected)}
          ?disabled=${this.isDisabled || props.isDisabled === true}
          ?readonly=${this.isReadOnly}
        >${this.context.renderChildren(children)}</sp-radio>`,
    )}</sp-radio-group>`;
  }
}
