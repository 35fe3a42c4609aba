import { html } from "lit";
import type { Plain } from "../../../models/widget-data.ts";
import { FORM_CHOICES } from "../../../ui/components/catalogue.ts";
import { Control } from "./control.ts";
import type { Field } from "./field.ts";
import { choiceOf } from "./props.ts";

/** Gathers the values of the named fields inside it. Nothing is ever posted, and the page never reloads. */
export class Form extends Control {
  protected override renderControl(): unknown {
    const blocks = choiceOf(this.props, "validationBehavior", FORM_CHOICES) === "native";
    return html`<form
      novalidate
      @submit=${(event: Event) => this.#submit(event, blocks)}
      @reset=${(event: Event) => this.#reset(event)}
    >${this.context.renderChildren(this.node.children)}</form>`;
  }

  get #fields(): Field[] {
    return [...this.querySelectorAll<Field>(".ui-field")].filter((field) => !field.isDisabled);
  }

  get #values(): Plain {
    const named = this.#fields.filter(({ name, formValue }) => name !== "" && formValue !== null);
    return Object.fromEntries(named.map(({ name, formValue }) => [name, formValue]));
  }

  #submit(event: Event, blocks: boolean): void {
    event.preventDefault();
    event.stopPropagation();
    const fields = this.#fields;
    for (const field of fields) {
      field.beforeSubmit();
    }
    const invalid = blocks ? fields.filter((field) => !field.check()) : [];
    invalid[0]?.querySelector<HTMLElement>("[id^=field-]")?.focus();
    this.call(invalid.length === 0 ? "onSubmit" : "onInvalid", this.#values);
  }

  #reset(event: Event): void {
    event.preventDefault();
    event.stopPropagation();
    const values = this.#values;
    for (const field of this.#fields) {
      field.reset();
    }
    this.call("onReset", values);
  }
}
