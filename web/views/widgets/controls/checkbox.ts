import "@spectrum-web-components/checkbox/sp-checkbox.js";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Plain } from "../../../models/widget-data.ts";
import { Field, type FormEntry } from "./field.ts";
import { renderContextualHelp, renderNecessity } from "./field-label.ts";
import { nativeAttributes } from "./native-attributes.ts";
import { contentText, type NodeProps, propText } from "./props.ts";

/** What keeps the selection of the checkboxes inside it. */
export interface CheckboxOwner extends Field {
  /** The props that it gives to them. */
  readonly boxProps: NodeProps;
  has(value: Plain): boolean;
  toggle(value: Plain): void;
}

export class Checkbox extends Field {
  protected override readonly valueProps: readonly [string, string] = ["isSelected", "defaultSelected"];

  /** What it stands for in a group. */
  get groupValue(): Plain {
    return this.props.value ?? (contentText(this.node.children) || this.label);
  }

  override get formValue(): string | null {
    return this.isSelected ? propText(this.#group ? this.groupValue : this.props.value) || "on" : null;
  }

  override get formEntries(): FormEntry[] {
    return this.#group ? [] : super.formEntries;
  }

  override get isDisabled(): boolean {
    return super.isDisabled || this.#group?.isDisabled === true;
  }

  protected get isSelected(): boolean {
    return this.#group?.has(this.groupValue) ?? this.value.current === true;
  }

  protected override get inherited(): NodeProps {
    return this.#group?.boxProps ?? super.inherited;
  }

  protected toggle(): void {
    const group = this.#group;
    if (group === null) {
      this.value.set(!this.isSelected);
    } else {
      this.send(!this.isSelected);
      group.toggle(this.groupValue);
    }
  }

  protected override renderLabel(): unknown {
    return this.#hasLabelApart ? super.renderLabel() : nothing;
  }

  protected override renderInput(): unknown {
    const { node, context, props } = this;
    const own = node.children.length === 0 ? propText(props.label) : context.renderChildren(node.children);
    const text = html`${own}${own === "" || this.#hasLabelApart ? nothing : renderNecessity(props)}`;
    const attributes = nativeAttributes({
      "aria-label": propText(props["aria-label"]),
      "aria-invalid": this.isInvalid,
      "aria-required": props.isRequired === true,
    });
    return html`<div class="ui-check">${this.renderBox(text, attributes)}${
      this.#hasLabelApart ? nothing : renderContextualHelp(node, context)
    }</div>`;
  }

  protected renderBox(text: unknown, attributes: unknown): unknown {
    return html`<sp-checkbox
      id=${this.inputId}
      ?emphasized=${this.isEmphasized && !this.isDisabled}
      .checked=${live(this.isSelected)}
      .indeterminate=${live(this.props.isIndeterminate === true)}
      ?invalid=${this.isInvalid}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @change=${() => this.toggle()}
      ${attributes}
    >${text}</sp-checkbox>`;
  }

  /** Without children, the label is the text beside the box. */
  get #hasLabelApart(): boolean {
    return this.node.children.length > 0 && propText(this.props.label) !== "";
  }

  get #group(): CheckboxOwner | null {
    return this.closest(".ui-field-help, .ui-checkboxes")?.matches(".ui-checkboxes")
      ? this.closest<CheckboxOwner>("tp-checkbox-group")
      : null;
  }
}
