import "@spectrum-web-components/swatch/sp-swatch.js";
import { html } from "lit";
import type { WidgetChild } from "../../../models/widget-data.ts";
import { COLOR_PICKER_CHOICES } from "../../../ui/components/catalogue.ts";
import { Field } from "../controls/field.ts";
import { choiceOf, propText, wrongProp } from "../controls/props.ts";
import { DialogPopup } from "../popup/dialog-popup.ts";
import { type Hsv, hexOf, hsvOf } from "./hsv.ts";
import { readColor } from "./read-color.ts";

const EDITOR: WidgetChild = { type: "colorEditor", id: "editor", props: {}, handlers: [], children: [] };

export class ColorPicker extends Field {
  readonly #popup: DialogPopup = new DialogPopup(this, ".ui-color-button");
  /** What the editor last made, of which the value is the nearest hex. */
  #edited: Hsv = hsvOf("#000000");

  override get formValue(): string {
    return readColor(propText(this.value.current)) ?? "";
  }

  get color(): Hsv {
    const hex = this.formValue || "#000000";
    return hex === hexOf(this.#edited) ? this.#edited : hsvOf(hex);
  }

  get hidesAlpha(): boolean {
    return this.props.hideAlphaChannel === true;
  }

  edit(color: Hsv): void {
    this.#edited = color;
    if (hexOf(color) !== this.formValue) {
      this.value.setDebounced(hexOf(color));
    }
    this.requestUpdate();
  }

  protected override get isInUse(): boolean {
    return this.matches(":active");
  }

  protected override renderInput(): unknown {
    const { current } = this.value;
    const hex = this.formValue;
    if (hex === "" && current !== null) {
      throw wrongProp("value", current, 'a colour like "#0b7a69", "teal" or "rgb(11 122 105)"');
    }
    const { children } = this.node;
    this.#popup.receive(this.props, !this.isDisabled && !this.isReadOnly);
    // A label that named the button would hide its colour from a screen reader.
    // The swatch is inert, since it would be a toggle of its own.
    return html`<button
      id="${this.inputId}swatch"
      type="button"
      class="ui-color-button"
      data-size=${choiceOf(this.props, "size", COLOR_PICKER_CHOICES)}
      aria-label="${this.label || "Colour"} ${hex || "None"}"
      aria-haspopup="dialog"
      aria-expanded=${this.#popup.isOpen}
      aria-disabled=${this.isReadOnly}
      ?disabled=${this.isDisabled}
      @click=${() => this.#popup.toggle(this)}
    ><sp-swatch inert color=${hex} ?nothing=${hex === ""}></sp-swatch>${hex || "None"}</button>${this.#popup.render(
      this.label || "Colour",
      () => this.context.renderChildren(children.length === 0 ? [EDITOR] : children),
    )}`;
  }
}
