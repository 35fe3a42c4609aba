// Spectrum's slider cannot stand upright or be read-only, so this one is drawn here.
// The browser's own range input, unseen inside each handle, serves the keyboard and screen readers.

import "./slider.css";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { styleMap } from "lit/directives/style-map.js";
import type { Plain } from "../../../models/widget-data.ts";
import { SLIDER_CHOICES } from "../../../ui/components/catalogue.ts";
import { Field } from "./field.ts";
import { choiceOf, listOf, numberOf, quantityOf, wrongProp } from "./props.ts";
import { TEXT_STYLES } from "./style.ts";
import { placesOf, Track } from "./track.ts";

const NUMBER_FORMAT: Intl.NumberFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 15 });

export function gradientOf(given: Plain | undefined): string | undefined {
  const colors = listOf(given).map((color) => TEXT_STYLES.color?.css(color));
  if (colors.length === 1 || colors.includes(undefined)) {
    throw wrongProp("trackGradient", given ?? null, "an array of two or more colours");
  }
  return colors.length === 0 ? undefined : `linear-gradient(var(--along), ${colors.join()})`;
}

export class Slider extends Field {
  /** The names of the handles, from the lowest. */
  protected readonly handles: readonly string[] = [""];

  /** The handle that is being moved. */
  #held: number | undefined;
  /** Where on its handle the pointer took hold, as a fraction of the track. */
  #grip: number = 0;
  /** A form asks for the value of a slider that shows a wrong prop's message too. */
  #numbers: readonly number[] = [];

  override get formValue(): string {
    return this.numbers.join("/");
  }

  /** Where the handles are. They stay on the track, wherever the value is. */
  protected get numbers(): readonly number[] {
    return this.#numbers;
  }

  protected numbersOf(value: Plain, track: Track): number[] {
    return [track.clamp(numberOf(quantityOf("value", value), track.min))];
  }

  protected valueFrom(numbers: readonly number[]): Plain {
    return numbers[0] ?? null;
  }

  /** The values between which the track is coloured. */
  protected fillOf({ min, max }: Track, hasGradient: boolean): readonly number[] {
    if ((this.props.isFilled ?? !hasGradient) !== true) {
      return [min, hasGradient ? max : min];
    }
    return [numberOf(quantityOf("fillOffset", this.props.fillOffset), min), ...this.numbers];
  }

  protected override get isInUse(): boolean {
    return this.#held !== undefined;
  }

  protected override renderControl(): unknown {
    this.#numbers = this.numbersOf(this.value.current, new Track(this.props));
    this.dataset.orientation = choiceOf(this.props, "orientation", SLIDER_CHOICES);
    return super.renderControl();
  }

  protected override renderLabel(): unknown {
    return super.renderLabel(this.props.labelPosition === "side" ? nothing : this.#renderValue());
  }

  protected override renderInput(): unknown {
    const track = new Track(this.props);
    const gradient = gradientOf(this.props.trackGradient);
    const ends = this.fillOf(track, gradient !== undefined).map((value) => track.percentAt(value));
    const fill = { "--from": `${Math.min(...ends)}%`, "--to": `${Math.max(...ends)}%`, "--gradient": gradient };
    const longest = Math.max(...[track.min, track.max].map((end) => NUMBER_FORMAT.format(end).length));
    const digits = (longest + placesOf(track.step) + 2) * this.handles.length - 1;
    return html`<div class="ui-slider" style="--digits: ${digits}" ?data-disabled=${this.isDisabled} ?data-readonly=${this.isReadOnly}>
      <div
        class="ui-track"
        style=${styleMap(fill)}
        @pointerdown=${(event: PointerEvent) => this.#grab(event, track)}
        @mousedown=${(event: Event) => event.preventDefault()}
        @pointermove=${(event: PointerEvent) => this.#drag(event, track)}
        @lostpointercapture=${() => this.#release()}
      >${this.numbers.map((value, handle) => this.#renderHandle(value, handle, track))}</div>
      ${this.props.labelPosition === "side" ? this.#renderValue() : nothing}
    </div>`;
  }

  #renderValue(): unknown {
    return this.props.showValueLabel === false
      ? nothing
      : html`<span class="ui-slider-value" aria-hidden="true">${this.numbers.map(NUMBER_FORMAT.format).join(" – ")}</span>`;
  }

  #renderHandle(value: number, handle: number, track: Track): unknown {
    const name = this.handles[handle];
    const onChange = (event: Event): void => {
      this.#held = this.#isFixed ? undefined : handle;
      this.#move(Number((event.currentTarget as HTMLInputElement).valueAsNumber.toPrecision(15)));
      this.#release();
    };
    return html`<span class="ui-handle" style="--at: ${track.percentAt(value)}%"><input
      id="${this.inputId}${name}"
      type="range"
      aria-label=${`${this.label} ${name}`.trim() || nothing}
      aria-valuetext=${NUMBER_FORMAT.format(value)}
      aria-orientation=${this.dataset.orientation}
      aria-readonly=${this.isReadOnly}
      aria-invalid=${this.isInvalid}
      min=${track.min}
      max=${track.max}
      step=${track.step}
      .value=${live(String(value))}
      ?disabled=${this.isDisabled}
      @input=${onChange}
    ></span>`;
  }

  get #isFixed(): boolean {
    return this.isDisabled || this.isReadOnly;
  }

  #fractionAt({ currentTarget, clientX, clientY }: PointerEvent): number {
    const { left, bottom, width, height } = (currentTarget as Element).getBoundingClientRect();
    return this.props.orientation === "vertical" ? (bottom - clientY) / height : (clientX - left) / width;
  }

  #grab(event: PointerEvent, track: Track): void {
    if (event.button !== 0 || this.#isFixed) {
      return;
    }
    const fraction = this.#fractionAt(event);
    const places = this.numbers.map((value) => track.percentAt(value) / 100);
    const [low = 0, high = low] = places;
    this.#hold(fraction > (low + high) / 2 ? places.length - 1 : 0);
    this.#grip = event.target === event.currentTarget ? 0 : fraction - (this.#held === 0 ? low : high);
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.#drag(event, track);
  }

  #hold(handle: number): void {
    this.#held = handle;
    this.querySelector<HTMLElement>(`#${this.inputId}${this.handles[handle]}`)?.focus({ preventScroll: true });
  }

  #drag(event: PointerEvent, track: Track): void {
    if (this.#held === undefined || this.#isFixed) {
      return;
    }
    const value = track.valueAt(this.#fractionAt(event) - this.#grip);
    const [low, high] = this.numbers;
    // Of two handles in one place, the one that can go that way goes.
    if (low !== undefined && low === high && value !== low) {
      this.#hold(Number(value > low));
    }
    this.#move(value);
  }

  #move(value: number): void {
    const [held, { numbers }] = [this.#held, this];
    if (held !== undefined) {
      const between = Math.max(numbers[held - 1] ?? -Infinity, Math.min(value, numbers[held + 1] ?? Infinity));
      if (between !== numbers[held]) {
        this.#numbers = numbers.with(held, between);
        this.value.setDebounced(this.valueFrom(this.#numbers));
      }
    }
    this.requestUpdate();
  }

  #release(): void {
    if (this.#held !== undefined) {
      this.#held = undefined;
      this.finishEditing();
      this.call("onChangeEnd", this.valueFrom(this.numbers));
    }
  }
}
