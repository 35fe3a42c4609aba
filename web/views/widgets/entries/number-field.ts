import "@spectrum-web-components/number-field/sp-number-field.js";
import { html, noChange } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { Field } from "../controls/field.ts";
import { type NodeProps, wrongProp } from "../controls/props.ts";

function optionalNumber(props: NodeProps, name: string): number | undefined {
  const value = props[name] ?? undefined;
  if (value !== undefined && typeof value !== "number") {
    throw wrongProp(name, value, "a number");
  }
  return value;
}

export class NumberField extends Field {
  protected override readonly isTyped: boolean = true;

  /** Half a number is no value yet, and a render must leave it alone. */
  #isTyping: boolean = false;

  override finishEditing(): void {
    if (this.#isTyping) {
      this.#commit();
    }
    super.finishEditing();
  }

  protected override forgetEditing(): void {
    super.forgetEditing();
    this.#isTyping = false;
  }

  protected override renderInput(): unknown {
    const { props } = this;
    const step = optionalNumber(props, "step");
    if (step !== undefined && !(step > 0)) {
      throw wrongProp("step", step, "above 0");
    }
    // Intl would show three decimals at most, and the next edit would lose the others.
    const format = (props.formatOptions ?? { maximumFractionDigits: 15 }) as Intl.NumberFormatOptions;
    // It throws here, and not inside Spectrum, at a wrong option.
    new Intl.NumberFormat("en-US", format);
    const value = optionalNumber({ value: this.value.current }, "value") ?? Number.NaN;
    return html`<sp-number-field
      id=${this.inputId}
      .label=${this.label}
      .min=${optionalNumber(props, "minValue")}
      .max=${optionalNumber(props, "maxValue")}
      .step=${step}
      .formatOptions=${guard([JSON.stringify(format)], () => format)}
      .value=${this.#isTyping ? noChange : live(value)}
      .invalid=${this.isInvalid}
      .valid=${props.validationState === "valid"}
      ?hide-stepper=${props.hideStepper === true}
      ?quiet=${props.isQuiet === true}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @input=${() => this.#type()}
      @change=${() => this.#commit()}
      @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}
    ></sp-number-field>`;
  }

  #type(): void {
    this.#isTyping = true;
  }

  #commit(): void {
    const typed = this.querySelector("sp-number-field")?.value ?? Number.NaN;
    // Steps such as 0.1 add up to 0.30000000000000004.
    const number = Number.isInteger(typed) ? typed : Number(typed.toPrecision(15));
    const value = Number.isNaN(number) ? null : number;
    this.#isTyping = false;
    if (value !== this.value.current) {
      this.value.setDebounced(value);
    }
  }

  /** The browser must go on to its change event, at which Spectrum writes out the number that it has taken. */
  #onKeyDown({ key, isComposing }: KeyboardEvent): void {
    if (key === "Enter" && !isComposing) {
      this.#commit();
      this.value.flush();
      this.closest("form")?.requestSubmit();
    }
  }
}
