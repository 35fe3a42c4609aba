import { html } from "lit";
import type { Plain } from "../../../models/widget-data.ts";
import { FORM_CHOICES } from "../../../ui/components/catalogue.ts";
import { Control } from "./control.ts";
import type { Field } from "./field.ts";
import { choiceOf } from "./props.ts";

/** Gathers the values of the named fields inside it. Nothing is ever posted, and the page never reloads. */
export class Form extends Control {
  protected override renderControl(): unknown {
    choiceOf(this.props, "validationBehavior", FORM_CHOICES);
    return html`<form
      novalidate
      @submit=${(event: Event) => this.#submit(event)}
      @reset=${(event: Event) => this.#reset(event)}
    >${this.context.renderChildren(this.node.children)}</form>`;
  }

  get #fields(): Field[] {
    return [...this.querySelectorAll<Field>(".ui-field")].filter((field) => !field.isDisabled);
  }

  get #values(): Plain {
    const entries = this.#fields.flatMap(({ formEntries }) => formEntries);
    return Object.fromEntries(entries.filter(([name, text]) => name !== "" && text !== null));
  }

  #submit(event: Event): void {
    event.preventDefault();
    event.stopPropagation();
    const fields = this.#fields;
    for (const field of fields) {
      field.beforeSubmit();
    }
    const invalid = fields.filter((field) => field.blocksForm && !field.check());
    invalid[0]?.focus();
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
