import "@spectrum-web-components/textfield/sp-textfield.js";
import type { Textfield } from "@spectrum-web-components/textfield";
import { html } from "lit";
import { live } from "lit/directives/live.js";
import { TEXT_FIELD_CHOICES } from "../../../ui/components/catalogue.ts";
import { Field } from "./field.ts";
import { choiceOf, numberOf, propText } from "./props.ts";

export class TextField extends Field {
  protected override readonly isTyped: boolean = true;
  protected readonly isMultiline: boolean = false;

  protected override get fault(): string {
    const [{ length }, least] = [this.formValue ?? "", numberOf(this.props.minLength, 0)];
    if (length > 0 && length < least && !this.isInUse) {
      return `This needs at least ${least} characters.`;
    }
    const isMalformed = this.formValue !== "" && !this.isInUse && this.#input?.validity.typeMismatch === true;
    return isMalformed ? `This is not a valid ${this.props.type === "url" ? "URL" : "email address"}.` : super.fault;
  }

  override finishEditing(): void {
    super.finishEditing();
    this.requestUpdate();
  }

  override check(): boolean {
    const { length } = this.formValue ?? "";
    if (this.#input?.validity.typeMismatch || (length > 0 && length < numberOf(this.props.minLength, 0))) {
      // The fault shows only once the user is out of the field.
      this.#input?.blur();
    }
    return super.check();
  }

  protected override renderInput(): unknown {
    return html`<sp-textfield
      id=${this.inputId}
      type=${choiceOf(this.props, "type", TEXT_FIELD_CHOICES)}
      .label=${this.label}
      ?multiline=${this.isMultiline}
      ?grows=${this.isMultiline}
      .maxlength=${numberOf(this.props.maxLength, -1)}
      .placeholder=${propText(this.props.placeholder)}
      .value=${live(propText(this.value.current))}
      .invalid=${this.isInvalid}
      .valid=${this.props.validationState === "valid"}
      ?quiet=${this.props.isQuiet === true}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @input=${(event: Event) => this.value.setDebounced((event.target as Textfield).value)}
      @keydown=${(event: KeyboardEvent) => this.isMultiline || this.submitOnEnter(event)}
    ></sp-textfield>`;
  }

  /** The browser puts the caret at the end when the script rewrites the text, as to upper case. */
  protected override updated(): void {
    const input = this.#input;
    const text = propText(this.value.current);
    if (input && this.isInUse && input.value !== text) {
      const { selectionStart, selectionEnd } = input;
      const wasAtEnd = selectionStart === input.value.length;
      input.value = text;
      if (selectionStart !== null && !wasAtEnd) {
        input.setSelectionRange(selectionStart, selectionEnd);
      }
    }
  }

  get #input(): HTMLInputElement | HTMLTextAreaElement | undefined {
    return this.querySelector<Textfield>(`#${this.inputId}`)?.focusElement;
  }
}
