// Dates and times. A value is wall-clock text, "2024-07-04T09:30:00" or either half of it, and the worker knows its zone.

import "@spectrum-web-components/textfield/sp-textfield.js";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Plain } from "../../../models/widget-data.ts";
import { DATE_FIELD_CHOICES } from "../../../ui/components/catalogue.ts";
import { formatClock, type Granularity, parseClock } from "./clock-text.ts";
import { Field } from "./field.ts";
import { spellLike } from "./moment-text.ts";
import { choiceOf, fieldOf, propText } from "./props.ts";

const MIDNIGHT: string = "00:00:00";

/** One or two moments, each typed as a date, a time of day, or both. */
abstract class MomentField extends Field {
  protected override readonly isTyped: boolean = true;
  protected readonly hasDate: boolean = true;
  /** The names of the moments. */
  protected readonly ends: readonly string[] = [""];

  /** The text of each box that the user has typed in. It stays, however incomplete, while it makes no value. */
  readonly #typed: Map<string, string> = new Map();
  #valueWhenTyped: string = "";
  /** A submission shows the fault of a field that is still being typed in, until the next key. */
  #wasSubmitted: boolean = false;

  /** Boxes that make no value give their text as it is, and never the value that they last made. */
  override get formValue(): string {
    const moments = this.#moments;
    if (moments !== null) {
      // A value may be finer than what shows of it.
      const cut = (time: string): string => (this.#hasTime && parseClock(time, this.#granularity)) || time;
      return moments.map((moment) => spellLike(propText(this.props.model), moment.replace(/\d\d:.*/, cut))).join("/");
    }
    return this.#isBlank
      ? ""
      : this.ends.map((end) => `${this.#dateText(end)} ${this.#timeText(end)}`.trim()).join("/");
  }

  override beforeSubmit(): void {
    this.#wasSubmitted = true;
    super.beforeSubmit();
  }

  override finishEditing(): void {
    super.finishEditing();
    if (this.value.current !== null && this.#moments !== null) {
      this.#typed.clear();
    }
    this.requestUpdate();
  }

  protected override forgetEditing(): void {
    super.forgetEditing();
    this.#typed.clear();
    this.#wasSubmitted = false;
    for (const box of this.#halfTypedDates) {
      box.value = "";
    }
  }

  protected momentAt(_end: string): string {
    return propText(this.value.current);
  }

  protected valueFrom(moments: readonly string[]): Plain {
    return moments[0] ?? null;
  }

  protected override get fault(): string {
    const moments = this.#moments;
    if (moments === null) {
      const isEmpty = this.#isBlank && this.#halfTypedDates.length === 0;
      return isEmpty || (this.isInUse && !this.#wasSubmitted) ? super.fault : this.#incompleteness;
    }
    const [first = "", last = first] = moments;
    const [min, max] = [propText(this.props.minValue), propText(this.props.maxValue)];
    if (first > last) {
      return "The start is after the end.";
    }
    if (first < min.slice(0, first.length)) {
      return `The earliest allowed is ${min.replace("T", " ")}.`;
    }
    return max !== "" && last.slice(0, max.length) > max ? `The latest allowed is ${max.replace("T", " ")}.` : "";
  }

  protected override willUpdate(): void {
    super.willUpdate();
    // The script has set a value of its own.
    if (JSON.stringify(this.value.current) !== this.#valueWhenTyped) {
      this.#typed.clear();
    }
  }

  protected override renderInput(): unknown {
    const zone = propText(this.props.zone);
    return html`<div class="ui-moments" role="group" aria-label=${this.label || nothing}
      @keydown=${(event: KeyboardEvent) => this.submitOnEnter(event)}>
      ${this.ends.map((end, position) => html`${position > 0 ? "–" : nothing}${this.#renderMoment(end)}`)}
      ${zone && this.#hasTime ? html`<span class="ui-label">${zone}</span>` : nothing}
    </div>`;
  }

  #renderMoment(end: string): unknown {
    const name = `${this.label} ${end}`.trim();
    const onInput = (box: string) => (event: Event) => this.#type(box, (event.target as HTMLInputElement).value);
    const date = html`<input
      id="${this.inputId}${end}"
      type="date"
      aria-label=${name || "Date"}
      aria-invalid=${this.isInvalid}
      min=${propText(this.props.minValue).slice(0, 10) || nothing}
      max=${propText(this.props.maxValue).slice(0, 10) || "9999-12-31"}
      .value=${live(this.#dateText(end))}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @input=${onInput(`${end} date`)}
    >`;
    const time = html`<sp-textfield
      id=${this.hasDate ? nothing : this.inputId}
      .label=${this.hasDate || name === "" ? `${name} time`.trim() : name}
      .placeholder=${formatClock(MIDNIGHT, this.#granularity, this.#hourCycle).replace(/\d/g, "–")}
      .value=${live(this.#timeText(end))}
      ?invalid=${this.isInvalid && !this.hasDate}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @input=${onInput(`${end} time`)}
    ></sp-textfield>`;
    return html`${this.hasDate ? date : nothing}${this.#hasTime ? time : nothing}`;
  }

  get #granularity(): Granularity {
    return choiceOf(this.props, "granularity", DATE_FIELD_CHOICES);
  }

  get #hasTime(): boolean {
    return this.props.granularity !== "day";
  }

  get #hourCycle(): 12 | 24 {
    return this.props.hourCycle === 12 ? 12 : 24;
  }

  #timeOf(end: string): string {
    return this.momentAt(end).slice(this.hasDate ? "2024-07-04T".length : 0);
  }

  #dateText(end: string): string {
    return this.#typed.get(`${end} date`) ?? (this.hasDate ? this.momentAt(end).slice(0, 10) : "");
  }

  #timeText(end: string): string {
    const shown = this.#hasTime ? formatClock(this.#timeOf(end), this.#granularity, this.#hourCycle) : "";
    return this.#typed.get(`${end} time`) ?? shown;
  }

  /** The browser gives no text for a date that lacks a part or does not exist. */
  get #halfTypedDates(): HTMLInputElement[] {
    return [...this.querySelectorAll("input")].filter(({ validity }) => validity.badInput);
  }

  get #incompleteness(): string {
    const times = this.ends.map((end) => this.#timeText(end));
    return times.some((text) => text !== "" && parseClock(text, this.#granularity) === null)
      ? `This is not a time. Write it like ${formatClock("14:30:00", this.#granularity, this.#hourCycle)}.`
      : "This is not complete.";
  }

  get #isBlank(): boolean {
    return this.ends.every((end) => (this.hasDate ? this.#dateText(end) : this.#timeText(end)) === "");
  }

  /** What the boxes say, or null if they are not complete. */
  get #moments(): string[] | null {
    const moments = this.ends.map((end) => {
      const typed = this.#typed.get(`${end} time`);
      const time = typed ? parseClock(typed, this.#granularity) : (typed ?? this.#timeOf(end));
      if (!this.hasDate || time === null) {
        return time || null;
      }
      const date = this.#dateText(end);
      // The browser reports the years 0002, 0020 and 0202 on the way to 2024.
      return /^[1-9]\d{3}-/.test(date) ? `${date}T${time || MIDNIGHT}` : null;
    });
    return moments.every((moment) => moment !== null) ? moments : null;
  }

  #type(box: string, text: string): void {
    // The other boxes keep what they show, also if the value now becomes null.
    for (const end of this.ends) {
      this.#typed.set(`${end} date`, this.#dateText(end));
    }
    this.#typed.set(box, text);
    const moments = this.#moments;
    if (moments !== null) {
      this.value.setDebounced(this.valueFrom(moments));
    } else if (this.#isBlank && this.value.current !== null) {
      this.value.setDebounced(null);
    }
    this.#valueWhenTyped = JSON.stringify(this.value.current);
    this.#wasSubmitted = false;
    this.requestUpdate();
  }
}

export class DateField extends MomentField {}

export class TimeField extends MomentField {
  protected override readonly hasDate: boolean = false;
}

export class DateRangePicker extends MomentField {
  protected override readonly ends: readonly string[] = ["start", "end"];

  protected override momentAt(end: string): string {
    return propText(fieldOf(this.value.current, end));
  }

  protected override valueFrom([start = "", end = ""]: readonly string[]): Plain {
    return { start, end };
  }
}
