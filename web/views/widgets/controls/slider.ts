import "@spectrum-web-components/slider/sp-slider.js";
import type { Slider as SpectrumSlider } from "@spectrum-web-components/slider";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { Field } from "./field.ts";
import { numberOf, wrongProp } from "./props.ts";

export class Slider extends Field {
  #isMoving: boolean = false;

  override get formValue(): string {
    // The handle stays on its track, wherever the value is.
    const [min, max] = [numberOf(this.props.minValue, 0), numberOf(this.props.maxValue, 100)];
    return String(Math.max(min, Math.min(this.#number, max)));
  }

  protected override get isInUse(): boolean {
    return this.#isMoving;
  }

  protected override renderLabel(): unknown {
    return nothing;
  }

  protected override renderInput(): unknown {
    const step = numberOf(this.props.step, 1);
    if (step <= 0) {
      throw wrongProp("step", step, "above 0");
    }
    return html`<sp-slider
      id=${this.inputId}
      variant="filled"
      label-visibility=${this.props.label ? nothing : "value"}
      .label=${this.label}
      .min=${numberOf(this.props.minValue, 0)}
      .max=${numberOf(this.props.maxValue, 100)}
      .step=${step}
      .value=${live(this.#number)}
      ?disabled=${this.isDisabled}
      @input=${(event: Event) => this.#move((event.currentTarget as SpectrumSlider).value)}
      @change=${(event: Event) => this.#release((event.currentTarget as SpectrumSlider).value)}
    ></sp-slider>`;
  }

  get #number(): number {
    return numberOf(this.value.current, numberOf(this.props.minValue, 0));
  }

  #move(value: number): void {
    this.#isMoving = true;
    // Steps such as 0.1 add up to 0.30000000000000004.
    const rounded = Number(value.toPrecision(15));
    if (rounded !== this.#number) {
      this.value.setDebounced(rounded);
    }
  }

  #release(value: number): void {
    this.#move(value);
    this.#isMoving = false;
    this.finishEditing();
    this.call("onChangeEnd", this.#number);
  }
}
