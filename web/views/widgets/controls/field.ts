import "@spectrum-web-components/field-label/sp-field-label.js";
import "@spectrum-web-components/help-text/sp-help-text.js";
import "./field.css";
import { html, nothing } from "lit";
import type { Plain } from "../../../models/widget-data.ts";
import { FORM_CHOICES } from "../../../ui/components/catalogue.ts";
import { focusAtFirst } from "./auto-focus.ts";
import { Control } from "./control.ts";
import { renderContextualHelp, renderNecessity } from "./field-label.ts";
import { InputValue, type Restart } from "./input-value.ts";
import { isLastActor } from "./last-actor.ts";
import { choiceOf, fieldOf, listOf, type NodeProps, propText, slotOf } from "./props.ts";
import { reportEvents } from "./shared-events.ts";

/** The props that a field takes from its form, unless it has its own. */
const INHERITED: readonly string[] = [
  "isEmphasized",
  "isQuiet",
  "isReadOnly",
  "isRequired",
  "labelAlign",
  "labelPosition",
  "necessityIndicator",
  "validationBehavior",
  "validationState",
];

/** One with no name, or with null, is left out of a form's values. */
export type FormEntry = readonly [name: string, text: string | null];

/** The two ends of a range, by `startName` and `endName`. */
export function endEntries(props: NodeProps, ends: readonly (string | number)[]): FormEntry[] {
  return [props.startName, props.endName].map((name, index) => [propText(name), propText(ends[index])]);
}

let fieldCount: number = 0;

/** An input, with its label, its help text and its part in a form. */
export abstract class Field extends Control {
  /** The props that hold the controlled value and the uncontrolled one. */
  protected readonly valueProps: readonly [string, string] = ["value", "defaultValue"];
  /** Whether the value is typed, bit by bit, rather than chosen. */
  protected readonly isTyped: boolean = false;
  protected readonly inputId: string = `field-${++fieldCount}-`;
  protected readonly value: InputValue = new InputValue({
    send: (value) => this.send(value),
    refresh: () => this.requestUpdate(),
    isInUse: () => this.isInUse,
  });

  #props: NodeProps | undefined;
  #wasChecked: boolean = false;
  /** The form's message for this field that an edit has made out of date. */
  #outdatedError: string = "";

  constructor() {
    super();
    this.addEventListener("focusout", () => this.finishEditing());
    reportEvents(this, this);
  }

  get name(): string {
    return propText(this.props.name);
  }

  /** What a form submits, or null to leave the field out. */
  get formValue(): string | null {
    return propText(this.value.current);
  }

  /** Its part of a form's values. */
  get formEntries(): FormEntry[] {
    return [[this.name, this.formValue]];
  }

  /** Whether a fault of its own stops its form. */
  get blocksForm(): boolean {
    return this.props.validationBehavior === "native";
  }

  get isDisabled(): boolean {
    return this.context.isStopped || this.props.isDisabled === true || this.#form?.node.props.isDisabled === true;
  }

  override focus(): void {
    this.querySelector<HTMLElement>(`[id^=${this.inputId}]`)?.focus();
  }

  /** Sends what is waiting, so that the script has it before whatever the user does next. */
  finishEditing(): void {
    this.value.flush();
    this.value.awaitAnswer();
  }

  sendWaitingEdit(): void {
    this.value.flush();
  }

  /** Its form is being submitted. */
  beforeSubmit(): void {
    this.finishEditing();
  }

  /** Whether a form may be submitted with it. From now on it shows why not. */
  check(): boolean {
    this.#wasChecked = true;
    this.requestUpdate();
    return !this.isInvalid;
  }

  reset(): void {
    this.forgetEditing();
    this.value.reset();
    this.requestUpdate();
  }

  protected override get props(): NodeProps {
    return this.#props ?? this.node.props;
  }

  protected get inherited(): NodeProps {
    const props = this.#form?.node.props ?? {};
    return Object.fromEntries(Object.entries(props).filter(([name]) => INHERITED.includes(name)));
  }

  /** Drops what the user's edits have left, other than the value. */
  protected forgetEditing(): void {
    this.#wasChecked = false;
  }

  /** Whether the user is in the middle of a value. */
  protected get isBeingEdited(): boolean {
    return this.isInUse;
  }

  protected get restart(): Restart {
    if (!this.hasMoved) {
      return "never";
    }
    // A field that changes the route, as a search box may, must not be undone by that.
    if (isLastActor(this.node)) {
      return this.isBeingEdited ? "never" : "ifNewDefault";
    }
    // With no new value to take, a field whose edits the script has heard stays in step with the script's state.
    const isControlled = this.valueProps[0] in this.props;
    return isControlled || this.node.handlers.length === 0 ? "always" : "ifNewDefault";
  }

  protected get isInUse(): boolean {
    return this.isTyped && this.matches(":focus-within");
  }

  protected get isReadOnly(): boolean {
    return this.props.isReadOnly === true;
  }

  protected get isQuiet(): boolean {
    return this.props.isQuiet === true;
  }

  protected get isEmphasized(): boolean {
    return this.props.isEmphasized !== false && !this.isQuiet;
  }

  protected get label(): string {
    return propText(this.props.label) || propText(this.props["aria-label"]);
  }

  /** What is wrong with the value by the field's own rules, or "". */
  protected get fault(): string {
    return this.#wasChecked && this.props.isRequired === true && !this.formValue ? "This is required." : "";
  }

  protected get isInvalid(): boolean {
    return this.props.validationState === "invalid" || this.props.isInvalid === true || this.#error !== "";
  }

  protected send(value: Plain): void {
    this.#outdatedError = this.#formError;
    this.call("onChange", value);
  }

  protected abstract renderInput(): unknown;

  /** `end` goes at the far end of the label's line. */
  protected renderLabel(end: unknown = nothing): unknown {
    const label = propText(this.props.label);
    if (label === "" && end === nothing && slotOf(this.node, "contextualHelp").length === 0) {
      return nothing;
    }
    return html`<div class="ui-field-label">${
      label &&
      html`<sp-field-label for=${this.inputId} ?disabled=${this.isDisabled}>${label}${renderNecessity(this.props)}</sp-field-label>`
    }${renderContextualHelp(this.node, this.context)}${end}</div>`;
  }

  protected override willUpdate(): void {
    this.#props = { ...this.inherited, ...this.node.props };
    super.willUpdate();
    this.classList.add("ui-field");
    if (this.value.receive(this.props[this.valueProps[0]], this.props[this.valueProps[1]], this.restart)) {
      this.forgetEditing();
    }
    if (this.#formError === "") {
      this.#outdatedError = "";
    }
  }

  protected override firstUpdated(): void {
    focusAtFirst(this, this.node, this.context);
  }

  protected override renderControl(): unknown {
    const { props, isInvalid } = this;
    choiceOf(props, "validationBehavior", FORM_CHOICES);
    Object.assign(this.dataset, {
      labels: choiceOf(props, "labelPosition", FORM_CHOICES),
      labelAlign: choiceOf(props, "labelAlign", FORM_CHOICES),
      validity: isInvalid ? "invalid" : props.validationState === "valid" ? "valid" : "",
    });
    this.toggleAttribute("data-quiet", this.isQuiet);
    const error = isInvalid ? propText(this.props.errorMessage) || this.#error : "";
    const help = error || propText(this.props.description);
    return html`${this.renderLabel()}${this.renderInput()}${
      help && html`<sp-help-text variant=${error ? "negative" : "neutral"} aria-live="polite">${help}</sp-help-text>`
    }`;
  }

  /** Enter in a line of text submits its form, which the browser does not do from inside a shadow root. */
  protected submitOnEnter(event: KeyboardEvent): void {
    if (event.key === "Enter" && !event.isComposing) {
      event.preventDefault();
      this.value.flush();
      this.closest("form")?.requestSubmit();
    }
  }

  get #form(): Control | null {
    return this.closest<Control>("tp-form");
  }

  get #formError(): string {
    return listOf(fieldOf(this.#form?.node.props.validationErrors, this.name)).map(propText).join(" ");
  }

  get #error(): string {
    return this.fault || (this.#formError === this.#outdatedError ? "" : this.#formError);
  }
}
