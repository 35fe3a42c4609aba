import "@spectrum-web-components/color-area/sp-color-area.js";
import "@spectrum-web-components/color-slider/sp-color-slider.js";
import "@spectrum-web-components/textfield/sp-textfield.js";
import type { ColorArea } from "@spectrum-web-components/color-area";
import type { ColorSlider } from "@spectrum-web-components/color-slider";
import type { Textfield } from "@spectrum-web-components/textfield";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { Control } from "../controls/control.ts";
import { renderProblem } from "../problem.ts";
import type { ColorPicker } from "./color-picker.ts";
import { hexOf, hsvOf } from "./hsv.ts";
import { readColor } from "./read-color.ts";

/** It has no value of its own, and is drawn again with its picker. */
export class ColorEditor extends Control {
  /** The text in the box while the user is typing it. */
  #typed: string | undefined;

  protected override renderControl(): unknown {
    const picker = this.closest<ColorPicker>("tp-color-picker");
    if (picker === null) {
      return renderProblem("ui.colorEditor belongs inside ui.colorPicker.");
    }
    const { color } = picker;
    const hasAlpha = !picker.hidesAlpha && this.props.hideAlphaChannel !== true;
    const onArea = ({ currentTarget }: Event): void => {
      const { x, y } = currentTarget as ColorArea;
      picker.edit({ ...picker.color, saturation: x, brightness: y });
    };
    const [saturation, brightness] = [color.saturation, color.brightness].map((share) => Math.round(share * 100));
    const onHue = ({ currentTarget }: Event): void =>
      picker.edit({ ...picker.color, hue: (currentTarget as ColorSlider).value });
    const onAlpha = ({ currentTarget }: Event): void =>
      picker.edit({ ...picker.color, alpha: (currentTarget as HTMLInputElement).valueAsNumber / 100 });
    const alpha = html`<input type="range" class="ui-alpha" aria-label="Opacity" max="100"
      style="--color: ${hexOf({ ...color, alpha: 1 })}" .value=${live(String(color.alpha * 100))} @input=${onAlpha}>`;
    return html`
      <sp-color-area data-first label-y="brightness" .color=${`hsv(${Math.round(color.hue)}, ${saturation}%, ${brightness}%)`}
        @input=${onArea} @change=${onArea}></sp-color-area>
      <sp-color-slider label="Hue" .value=${live(color.hue)} @input=${onHue}></sp-color-slider>
      ${hasAlpha ? alpha : nothing}
      <sp-textfield
        label="Hex"
        .value=${live(this.#typed ?? hexOf(color))}
        ?invalid=${this.#typed !== undefined && this.#typedColor === undefined}
        @input=${(event: Event) => this.#type((event.currentTarget as Textfield).value)}
        @change=${() => this.#commit(picker, hasAlpha)}
        @focusout=${() => this.#type(undefined)}
      ></sp-textfield>
    `;
  }

  get #typedColor(): string | undefined {
    const text = this.#typed?.trim() ?? "";
    return readColor(text) ?? readColor(`#${text}`);
  }

  #type(text: string | undefined): void {
    this.#typed = text;
    this.requestUpdate();
  }

  #commit(picker: ColorPicker, hasAlpha: boolean): void {
    const hex = this.#typedColor;
    if (hex !== undefined) {
      picker.edit({ ...hsvOf(hex), ...(hasAlpha ? {} : { alpha: picker.color.alpha }) });
      picker.sendWaitingEdit();
      this.#type(undefined);
    }
  }
}
