import "./number-input.ts";
import { html, noChange } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { Field } from "../controls/field.ts";
import { nativeAttributes } from "../controls/native-attributes.ts";
import { quantityOf } from "../controls/props.ts";
import type { NumberInput } from "./number-input.ts";
import { fitNumber, numberRulesOf } from "./number-rules.ts";

export class NumberField extends Field {
  protected override readonly isTyped: boolean = true;

  /** Half a number is no value yet, and a render must leave it alone. */
  #isTyping: boolean = false;
  /** Text that is no number. It stays until the user edits it, or the value is no longer the one that it hides. */
  #refused: { readonly text: string; readonly over: number } | null = null;

  override get formValue(): string | null {
    return this.#refused?.text ?? super.formValue;
  }

  /** A handler could make a wrong number of such text, so it stops any form. */
  override get blocksForm(): boolean {
    return this.#refused !== null || super.blocksForm;
  }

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

  protected override get fault(): string {
    if (this.#refused !== null) {
      return `This is not a number. Write it like ${this.#input?.example}.`;
    }
    // Only the script can give a value that is out of range.
    const { min = -Infinity, max = Infinity } = numberRulesOf(this.props);
    if (this.#number < min) {
      return `This must be at least ${min}.`;
    }
    return this.#number > max ? `This must be at most ${max}.` : super.fault;
  }

  protected override forgetEditing(): void {
    super.forgetEditing();
    this.#dropText();
  }

  protected override willUpdate(): void {
    super.willUpdate();
    if (this.#refused !== null && !Object.is(this.#refused.over, this.#number)) {
      this.#dropText();
    }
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
      .value=${this.#isTyping || this.#refused !== null ? noChange : live(this.#number)}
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

  get #input(): NumberInput | null {
    return this.querySelector<NumberInput>("tp-number-input");
  }

  #dropText(): void {
    this.#isTyping = false;
    this.#refused = null;
    this.#input?.dropText();
  }

  #type(): void {
    this.#isTyping = true;
    this.#refused = null;
    this.requestUpdate();
  }

  /** Tells whether the value is now another number than the one that was typed. */
  #commit(): boolean {
    const { reading = null, text = "" } = this.#input ?? {};
    this.requestUpdate();
    if (reading === null) {
      this.#isTyping = false;
      this.#refused = { text, over: this.#number };
      return false;
    }
    const { number: typed, isExact } = reading;
    const number = Number.isNaN(typed) ? typed : fitNumber(typed, numberRulesOf(this.props));
    this.#dropText();
    if (!Object.is(number, this.#number)) {
      this.value.setDebounced(Number.isNaN(number) ? null : number);
    }
    return !isExact || !Object.is(number, typed);
  }

  #onKeyDown({ key, isComposing }: KeyboardEvent): void {
    if (key !== "Enter" || isComposing) {
      return;
    }
    const wasAdjusted = this.#isTyping && this.#commit();
    this.sendWaitingEdit();
    // The user sees a number that they did not type before a form gets it.
    if (!wasAdjusted) {
      this.closest("form")?.requestSubmit();
    }
  }
}
