import "@spectrum-web-components/textfield/sp-textfield.js";
import type { Textfield } from "@spectrum-web-components/textfield";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { TEXT_FIELD_CHOICES } from "../../../ui/components/catalogue.ts";
import { Field } from "./field.ts";
import { renderIcon } from "./icon.ts";
import { nativeAttributes } from "./native-attributes.ts";
import { choiceOf, numberOf, propText, slotOf, wrongProp } from "./props.ts";
import { TextPattern } from "./text-pattern.ts";

export class TextField extends Field {
  protected override readonly isTyped: boolean = true;
  protected readonly isMultiline: boolean = false;

  readonly #pattern: TextPattern = new TextPattern(() => this.requestUpdate());
  /** A fault shows once the user has left the field, or has tried to submit this text. */
  #checkedText: string | null = null;

  protected override get fault(): string {
    const isSettled = !this.isInUse || this.formValue === this.#checkedText;
    return (isSettled && this.#textFault) || super.fault;
  }

  override finishEditing(): void {
    super.finishEditing();
    this.requestUpdate();
  }

  override check(): boolean {
    this.#checkedText = this.formValue;
    return super.check() && (this.formValue === "" || !this.#pattern.isLoading);
  }

  protected override renderControl(): unknown {
    this.#pattern.receive(this.props.pattern);
    return super.renderControl();
  }

  protected override renderInput(): unknown {
    const slotted = slotOf(this.node, "icon");
    const name = propText(this.props.icon);
    const icon = slotted.length > 0 ? this.context.renderChildren(slotted) : name && renderIcon({ name });
    return html`<div class="ui-text-box">${this.renderBox()}${icon ? html`<span class="ui-text-icon">${icon}</span>` : nothing}</div>`;
  }

  /** For the element that `renderBox` gives. */
  protected get hints(): unknown {
    const { props } = this;
    const autoComplete = props.autoComplete ?? "";
    if (typeof autoComplete !== "string" || !/^[\w -]{0,100}$/.test(autoComplete)) {
      throw wrongProp("autoComplete", autoComplete, 'words such as "off" or "email"');
    }
    return nativeAttributes({
      autocomplete: autoComplete,
      inputmode: (props.inputMode ?? null) !== null && choiceOf(props, "inputMode", TEXT_FIELD_CHOICES),
      "aria-required": props.isRequired === true,
    });
  }

  protected renderBox(): unknown {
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
      ?data-empty=${this.formValue === ""}
      ?quiet=${this.isQuiet}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @input=${(event: Event) => this.value.setDebounced((event.target as Textfield).value)}
      @keydown=${(event: KeyboardEvent) => this.isMultiline || this.submitOnEnter(event)}
      ${this.hints}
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

  get #textFault(): string {
    const [text, least] = [this.formValue ?? "", numberOf(this.props.minLength, 0)];
    if (text === "") {
      return "";
    }
    if (text.length < least) {
      return `This needs at least ${least} characters.`;
    }
    return this.#input?.validity.typeMismatch
      ? `This is not a valid ${this.props.type === "url" ? "URL" : "email address"}.`
      : this.#pattern.faultOf(text);
  }

  get #input(): HTMLInputElement | HTMLTextAreaElement | undefined {
    return this.querySelector<Textfield>(`#${this.inputId}`)?.focusElement;
  }
}
