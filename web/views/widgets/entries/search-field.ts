import "@spectrum-web-components/search/sp-search.js";
import type { Search } from "@spectrum-web-components/search";
import { html } from "lit";
import { live } from "lit/directives/live.js";
import { numberOf, propText } from "../controls/props.ts";
import { TextField } from "../controls/text-field.ts";

export class SearchField extends TextField {
  protected override renderInput(): unknown {
    return html`<sp-search
      id=${this.inputId}
      .label=${this.label || "Search"}
      .maxlength=${numberOf(this.props.maxLength, -1)}
      .placeholder=${propText(this.props.placeholder)}
      .value=${live(propText(this.value.current))}
      .invalid=${this.isInvalid}
      .holdValueOnEscape=${this.isReadOnly}
      ?quiet=${this.props.isQuiet === true}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @input=${(event: Event) => this.#onInput(event)}
      @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}
    ></sp-search>`;
  }

  #onInput({ currentTarget, isTrusted }: Event): void {
    const { value } = currentTarget as Search;
    if (this.isReadOnly) {
      this.requestUpdate();
    } else if (isTrusted || value !== "") {
      this.value.setDebounced(value);
    } else {
      // Spectrum makes the event itself when it clears the field.
      this.value.set("");
      this.call("onClear");
    }
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter" && !event.isComposing) {
      this.submitOnEnter(event);
      this.call("onSubmit", propText(this.value.current));
    }
  }
}
