import "@spectrum-web-components/textfield/sp-textfield.js";
import type { Textfield } from "@spectrum-web-components/textfield";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { LENIENT, TEXT_FIELD_CHOICES } from "../../../ui/components/catalogue.ts";
import { Field } from "./field.ts";
import { renderIcon } from "./icon.ts";
import { nativeAttributes } from "./native-attributes.ts";
import { choiceOf, type NodeProps, numberOf, propText, quantityOf, slotOf, wrongProp } from "./props.ts";
import { rewriteText } from "./rewrite-text.ts";
import { TextPattern } from "./text-pattern.ts";

export function autoCompleteOf(props: NodeProps): string {
  const autoComplete = props.autoComplete ?? "";
  if (typeof autoComplete !== "string" || !/^[\w -]{0,100}$/.test(autoComplete)) {
    throw wrongProp("autoComplete", autoComplete, 'words such as "off" or "email"');
  }
  return autoComplete;
}

export class TextField extends Field {
  protected override readonly isTyped: boolean = true;
  protected readonly isMultiline: boolean = false;

  readonly #pattern: TextPattern = new TextPattern(() => this.requestUpdate());
  /** A fault shows once the user has left the field, or has tried to submit this text. */
  #checkedText: string | null = null;
  #minLength: number = 0;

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
    try {
      this.#pattern.receive(this.props.pattern);
    } catch (error) {
      // It is one of the later props, but can be judged only once the matcher has loaded.
      if (!LENIENT.includes(this.node.type)) throw error;
      this.context.warnOfProp(this.node.type, "pattern", error as Error);
    }
    this.#minLength = numberOf(quantityOf("minLength", this.props.minLength), 0);
    return super.renderControl();
  }

  protected override renderInput(): unknown {
    const slotted = slotOf(this.node, "icon");
    const name = propText(this.props.icon);
    const icon = slotted.length > 0 ? this.context.renderChildren(slotted) : name && renderIcon({ name });
    return html`<div class="ui-text-box">${this.renderBox()}${icon ? html`<span class="ui-text-icon">${icon}</span>` : nothing}</div>`;
  }

  /** It is -1 if there is none. */
  protected get maxLength(): number {
    return numberOf(quantityOf("maxLength", this.props.maxLength), -1);
  }

  /** For the element that `renderBox` gives. */
  protected get hints(): unknown {
    const { props } = this;
    return nativeAttributes({
      autocomplete: autoCompleteOf(props),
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
      .maxlength=${this.maxLength}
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

  protected override updated(): void {
    const input = this.#input;
    if (input && this.isInUse) {
      rewriteText(input, propText(this.value.current));
    }
  }

  get #textFault(): string {
    const [text, least] = [this.formValue ?? "", this.#minLength];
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
