import { NumberField as SpectrumNumberField } from "@spectrum-web-components/number-field";
import { html, noChange } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { Field } from "../controls/field.ts";
import { nativeAttributes } from "../controls/native-attributes.ts";
import { quantityOf } from "../controls/props.ts";
import { fitNumber, numberRulesOf, takingExponents } from "./number-rules.ts";

/** Spectrum takes no exponent, snaps negative numbers wrongly, throws at a step like 1e-8, and edits at a scroll. */
class NumberInput extends SpectrumNumberField {
  protected override get numberParser(): SpectrumNumberField["numberParser"] {
    const parser = super.numberParser;
    return Object.assign(Object.create(parser), takingExponents(parser));
  }
}
Object.assign(NumberInput.prototype, { validateInput: (value: number): number => value, onScroll: (): void => {} });
customElements.define("tp-number-input", NumberInput);

export class NumberField extends Field {
  protected override readonly isTyped: boolean = true;

  /** Half a number is no value yet, and a render must leave it alone. */
  #isTyping: boolean = false;

  override finishEditing(): void {
    this.sendWaitingEdit();
    super.finishEditing();
  }

  override sendWaitingEdit(): void {
    if (this.#isTyping) {
      this.#commit();
    }
    super.sendWaitingEdit();
  }

  /** Only the script can give a value that is out of range. */
  protected override get fault(): string {
    const { min = -Infinity, max = Infinity } = numberRulesOf(this.props);
    if (this.#number < min) {
      return `This must be at least ${min}.`;
    }
    return this.#number > max ? `This must be at most ${max}.` : super.fault;
  }

  protected override forgetEditing(): void {
    super.forgetEditing();
    this.#isTyping = false;
  }

  protected override renderInput(): unknown {
    const { props } = this;
    const { min, max, step, format } = numberRulesOf(props);
    return html`<tp-number-input
      id=${this.inputId}
      .label=${this.label}
      .min=${min}
      .max=${max}
      .step=${step}
      .formatOptions=${guard([JSON.stringify(format)], () => format)}
      .value=${this.#isTyping ? noChange : live(this.#number)}
      .invalid=${this.isInvalid}
      .valid=${props.validationState === "valid"}
      ?hide-stepper=${props.hideStepper === true}
      ?quiet=${this.isQuiet}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @input=${() => this.#type()}
      @change=${() => this.#commit()}
      @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}
      ${nativeAttributes({ "aria-required": props.isRequired === true })}
    ></tp-number-input>`;
  }

  get #number(): number {
    return quantityOf("value", this.value.current) ?? Number.NaN;
  }

  #type(): void {
    this.#isTyping = true;
  }

  #commit(): void {
    const typed = this.querySelector<NumberInput>("tp-number-input")?.value ?? Number.NaN;
    const number = Number.isNaN(typed) ? typed : fitNumber(typed, numberRulesOf(this.props));
    this.#isTyping = false;
    if (!Object.is(number, this.#number)) {
      this.value.setDebounced(Number.isNaN(number) ? null : number);
    }
    this.requestUpdate();
  }

  /** The browser must go on to its change event, at which Spectrum writes out the number that it has taken. */
  #onKeyDown({ key, isComposing }: KeyboardEvent): void {
    if (key === "Enter" && !isComposing) {
      this.sendWaitingEdit();
      this.closest("form")?.requestSubmit();
    }
  }
}
