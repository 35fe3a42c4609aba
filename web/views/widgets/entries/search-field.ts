import { Search } from "@spectrum-web-components/search";
import { type CSSResultArray, css, html } from "lit";
import { live } from "lit/directives/live.js";
import { propText } from "../controls/props.ts";
import { TextField } from "../controls/text-field.ts";

/** Spectrum shows a cross that cannot be used, has no place for another icon, and piles its icons up when invalid. */
class SearchInput extends Search {
  static override get styles(): CSSResultArray {
    return [
      ...Search.styles,
      css`
        :host(:is([readonly], [disabled])) #button, :host([data-own-icon]) .magnifier { display: none; }
        :host(:is([valid], [invalid])) #textfield {
          & .magnifier { inset: 0 auto 0 10px; color: inherit; }
          & :is(#valid, #invalid) { inset-inline-end: 32px; }
          & .input.input { padding-inline-end: 54px; }
        }
        :host([quiet]:is([valid], [invalid])) #textfield .magnifier { left: 0; }
      `,
    ];
  }
}
customElements.define("tp-search-input", SearchInput);

function isOnCross(event: Event): boolean {
  return event.composedPath().some((part) => (part as Element).localName === "sp-clear-button");
}

export class SearchField extends TextField {
  protected override renderBox(): unknown {
    return html`<tp-search-input
      id=${this.inputId}
      .label=${this.label || "Search"}
      .maxlength=${this.maxLength}
      .placeholder=${propText(this.props.placeholder)}
      .value=${live(propText(this.value.current))}
      .invalid=${this.isInvalid}
      .valid=${this.props.validationState === "valid"}
      ?data-own-icon=${"icon" in this.props}
      ?data-empty=${this.formValue === ""}
      ?quiet=${this.isQuiet}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @input=${(event: Event) => this.value.setDebounced((event.currentTarget as Search).value)}
      @mousedown=${(event: Event) => isOnCross(event) && event.preventDefault()}
      @click=${{ capture: true, handleEvent: (event: Event) => isOnCross(event) && this.#clear(event) }}
      @keydown=${{ capture: true, handleEvent: (event: KeyboardEvent) => this.#onKeyDown(event) }}
      ${this.hints}
    ></tp-search-input>`;
  }

  /** Spectrum tells of its own clearing too late: a render may have put the text back. Nor should Escape close a dialog. */
  #clear(event: Event): void {
    event.preventDefault();
    event.stopPropagation();
    if (!this.isReadOnly && !this.isDisabled) {
      this.value.set("");
      this.call("onClear");
      this.focus();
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
