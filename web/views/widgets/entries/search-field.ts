import "@spectrum-web-components/search/sp-search.js";
import type { Search } from "@spectrum-web-components/search";
import { html } from "lit";
import { live } from "lit/directives/live.js";
import { numberOf, propText } from "../controls/props.ts";
import { TextField } from "../controls/text-field.ts";

function isOnCross(event: Event): boolean {
  return event.composedPath().some((part) => (part as Element).localName === "sp-clear-button");
}

export class SearchField extends TextField {
  protected override renderInput(): unknown {
    return html`<sp-search
      id=${this.inputId}
      .label=${this.label || "Search"}
      .maxlength=${numberOf(this.props.maxLength, -1)}
      .placeholder=${propText(this.props.placeholder)}
      .value=${live(propText(this.value.current))}
      .invalid=${this.isInvalid}
      ?quiet=${this.props.isQuiet === true}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @input=${(event: Event) => this.value.setDebounced((event.currentTarget as Search).value)}
      @mousedown=${(event: Event) => isOnCross(event) && event.preventDefault()}
      @click=${{ capture: true, handleEvent: (event: Event) => isOnCross(event) && this.#clear(event) }}
      @keydown=${{ capture: true, handleEvent: (event: KeyboardEvent) => this.#onKeyDown(event) }}
    ></sp-search>`;
  }

  /** Spectrum tells of its own clearing too late: a render may have put the text back. Nor should Escape close a dialog. */
  #clear(event: Event): void {
    event.preventDefault();
    event.stopPropagation();
    if (!this.isReadOnly && !this.isDisabled) {
      this.value.set("");
      this.call("onClear");
      this.querySelector("sp-search")?.focus();
    }
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter" && !event.isComposing) {
      this.submitOnEnter(event);
      this.call("onSubmit", propText(this.value.current));
    } else if (event.key === "Escape" && !event.isComposing && this.formValue !== "") {
      this.#clear(event);
    }
  }
}
