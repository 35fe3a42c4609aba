// Dates and times. A value is wall-clock text, "2024-07-04T09:30:00" or either half of it, and the worker knows its zone.

import "@spectrum-web-components/textfield/sp-textfield.js";
import "./moment-field.css";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Plain } from "../../../models/widget-data.ts";
import { Field } from "../controls/field.ts";
import { choiceOf, propText } from "../controls/props.ts";
import { DialogPopup } from "../popup/dialog-popup.ts";
import { formatClock, GRANULARITIES, type Granularity, isBareHour, parseClock } from "./clock-text.ts";
import { MIDNIGHT, timeOf } from "./day-choice.ts";
import { spellLike } from "./moment-text.ts";

const CALENDAR_PATH: string = "M2.5 3.5h11v10h-11zM2.5 6.5h11M5.5 2v2.5M10.5 2v2.5";
const CLOCK_PATH: string = "M8 2.25a5.75 5.75 0 1 0 0 11.5 5.75 5.75 0 0 0 0-11.5M8 5v3.25l2 1.25";

/** One or two moments, each typed as a date, a time of day, or both. */
export abstract class MomentField extends Field {
  protected override readonly isTyped: boolean = true;
  protected readonly hasDate: boolean = true;
  /** The names of the moments. */
  protected readonly ends: readonly string[] = [""];

  readonly #popup: DialogPopup = new DialogPopup(this, ".ui-moments");
  /** The text of each box that the user has typed in. It stays, however incomplete, while it makes no value. */
  readonly #typed: Map<string, string> = new Map();
  #valueWhenTyped: string = "";
  /** The value before this edit, once the edit has given another. */
  #valueBeforeEdit: Plain | undefined;
  /** Whether the boxes make a value that waits for the end of the edit. */
  #isHeldBack: boolean = false;
  /** A submission shows the fault of a field that is still being typed in, until the next key. */
  #wasSubmitted: boolean = false;

  override get formValue(): string {
    return this.#moments === null && this.#isBlank ? "" : this.endTexts.join("/");
  }

  override beforeSubmit(): void {
    this.#wasSubmitted = true;
    super.beforeSubmit();
  }

  override finishEditing(): void {
    this.#settle();
    super.finishEditing();
    if (this.value.current !== null && this.#moments !== null) {
      this.#typed.clear();
    }
    this.requestUpdate();
  }

  protected override forgetEditing(): void {
    super.forgetEditing();
    this.#typed.clear();
    this.#valueBeforeEdit = undefined;
    this.#isHeldBack = false;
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

  /** As a form submits them. Boxes that make no value give their text as it is, and never the value that they last made. */
  protected get endTexts(): string[] {
    // A value may be finer than what shows of it.
    const cut = (time: string): string => (this.#hasTime && parseClock(time, this.granularity)) || time;
    return (
      this.#moments?.map((moment) => spellLike(propText(this.props.model), moment.replace(/\d\d:.*/, cut))) ??
      this.ends.map((end) => `${this.#dateText(end)} ${this.#timeText(end)}`.trim())
    );
  }

  protected get granularity(): Granularity {
    return choiceOf(this.props, "granularity", { granularity: GRANULARITIES });
  }

  protected get hourCycle(): 12 | 24 {
    return this.props.hourCycle === 12 ? 12 : 24;
  }

  protected abstract renderChoices(): unknown;

  /** Takes what was chosen in the popup. */
  protected choose(moments: readonly string[]): void {
    this.forgetEditing();
    this.value.set(this.valueFrom(moments));
    this.#popup.close();
  }

  protected override renderInput(): unknown {
    const zone = this.#hasTime && this.props.hideTimeZone !== true ? propText(this.props.zone) : "";
    this.#popup.receive(this.props, !this.isDisabled && !this.isReadOnly);
    return html`<div class="ui-moments" role="group" aria-label=${this.label || nothing}
      @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}>
      ${this.ends.map((end, position) => html`${position > 0 ? "–" : nothing}${this.#renderMoment(end)}`)}
      ${zone ? html`<span class="ui-label">${zone}</span>` : nothing}
    </div>${this.#popup.render(this.#popupName, () => this.renderChoices())}`;
  }

  get #popupName(): string {
    return this.hasDate ? "Calendar" : "Times";
  }

  /** Tab stops at one of a range's two buttons, and at none in a time field, where the arrow key does. */
  #withButton(box: unknown, end: string): unknown {
    return html`<span class="ui-moment">${box}<button
      type="button"
      tabindex=${this.hasDate && end === this.ends.at(-1) ? nothing : -1}
      aria-label=${this.#popupName}
      aria-haspopup="dialog"
      aria-expanded=${this.#popup.isOpen}
      ?disabled=${this.isDisabled || this.isReadOnly}
      @click=${({ currentTarget }: Event) => this.#popup.toggle(this.hasDate ? (currentTarget as HTMLElement) : this)}
    ><svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${this.hasDate ? CALENDAR_PATH : CLOCK_PATH}></path></svg></button></span>`;
  }

  #onKeyDown(event: KeyboardEvent): void {
    const { key, altKey } = event;
    const box = event.target as HTMLElement;
    if (box instanceof HTMLButtonElement) {
      return;
    }
    // These would open the browser's own calendar.
    if (
      (key === "ArrowDown" && (altKey || !this.hasDate)) ||
      (box instanceof HTMLInputElement && [" ", "F4"].includes(key))
    ) {
      event.preventDefault();
      this.#popup.toggle(box);
    } else {
      if (key === "Enter" && !event.isComposing) {
        this.#settle();
      }
      this.submitOnEnter(event);
    }
  }

  #renderMoment(end: string): unknown {
    const name = `${this.label} ${end}`.trim();
    const onInput = (box: string) => (event: Event) => this.#type(box, (event.target as HTMLInputElement).value);
    const date = html`<input
      id="${this.inputId}${end}"
      type="date"
      aria-label=${name || "Date"}
      aria-invalid=${this.isInvalid}
      aria-required=${this.props.isRequired === true}
      min=${propText(this.props.minValue).slice(0, 10) || nothing}
      max=${propText(this.props.maxValue).slice(0, 10) || "9999-12-31"}
      .value=${live(this.#dateText(end))}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @input=${onInput(`${end} date`)}
      @click=${(event: Event) => event.preventDefault()}
    >`;
    const time = html`<sp-textfield
      id=${this.hasDate ? nothing : this.inputId}
      .label=${this.hasDate || name === "" ? `${name} time`.trim() : name}
      .placeholder=${this.#timeHint}
      ?data-empty=${this.#timeText(end) === ""}
      ?quiet=${this.isQuiet}
      .value=${live(this.#timeText(end))}
      ?invalid=${this.isInvalid && !this.hasDate}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @input=${onInput(`${end} time`)}
    ></sp-textfield>`;
    return this.hasDate
      ? html`${this.#withButton(date, end)}${this.#hasTime ? time : nothing}`
      : this.#withButton(time, end);
  }

  get #hasTime(): boolean {
    return this.props.granularity !== "day";
  }

  get #placeholderTime(): string {
    return timeOf(propText(this.props.placeholderValue));
  }

  get #timeHint(): string {
    const text = formatClock(this.#placeholderTime || MIDNIGHT, this.granularity, this.hourCycle);
    return this.#placeholderTime ? text : text.replace(/\d/g, "–");
  }

  #timeOf(end: string): string {
    return this.momentAt(end).slice(this.hasDate ? "2024-07-04T".length : 0);
  }

  #dateText(end: string): string {
    return this.#typed.get(`${end} date`) ?? (this.hasDate ? this.momentAt(end).slice(0, 10) : "");
  }

  #timeText(end: string): string {
    const shown = this.#hasTime ? formatClock(this.#timeOf(end), this.granularity, this.hourCycle) : "";
    return this.#typed.get(`${end} time`) ?? shown;
  }

  /** The browser gives no text for a date that lacks a part or does not exist. */
  get #halfTypedDates(): HTMLInputElement[] {
    return [...this.querySelectorAll("input")].filter(({ validity }) => validity.badInput);
  }

  get #incompleteness(): string {
    const times = this.ends.map((end) => this.#timeText(end));
    return times.some((text) => text !== "" && parseClock(text, this.granularity) === null)
      ? `This is not a time. Write it like ${formatClock("14:30:00", this.granularity, this.hourCycle)}.`
      : "This is not complete.";
  }

  get #isBlank(): boolean {
    return this.ends.every((end) => (this.hasDate ? this.#dateText(end) : this.#timeText(end)) === "");
  }

  /** What the boxes say, or null if they are not complete. */
  get #moments(): string[] | null {
    const moments = this.ends.map((end) => {
      const typed = this.#typed.get(`${end} time`);
      const time = typed ? parseClock(typed, this.granularity) : (typed ?? this.#timeOf(end));
      if (!this.hasDate || time === null) {
        return time || null;
      }
      const date = this.#dateText(end);
      // The browser reports the years 0002, 0020 and 0202 on the way to 2024.
      return /^[1-9]\d{3}-/.test(date) ? `${date}T${time || this.#placeholderTime || MIDNIGHT}` : null;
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
    this.#isHeldBack = moments !== null && isBareHour(text, this.granularity);
    if (moments !== null && !this.#isHeldBack) {
      if (this.#valueBeforeEdit === undefined) {
        this.#valueBeforeEdit = this.value.current;
      }
      this.value.setDebounced(this.valueFrom(moments));
    } else if (this.#isBlank && this.value.current !== null) {
      this.#valueBeforeEdit = undefined;
      this.value.setDebounced(null);
    }
    this.#valueWhenTyped = JSON.stringify(this.value.current);
    this.#wasSubmitted = false;
    this.requestUpdate();
  }

  /** Ends an edit. If the boxes make no value, one that they made on the way was never meant, and is withdrawn. */
  #settle(): void {
    const [moments, before] = [this.#moments, this.#valueBeforeEdit];
    if (this.#typed.size > 0) {
      if (moments !== null && this.#isHeldBack) {
        this.value.setDebounced(this.valueFrom(moments));
      } else if (moments === null && before !== undefined && JSON.stringify(before) !== this.#valueWhenTyped) {
        this.value.setDebounced(before);
      }
      this.#valueWhenTyped = JSON.stringify(this.value.current);
    }
    this.#valueBeforeEdit = undefined;
    this.#isHeldBack = false;
  }
}
