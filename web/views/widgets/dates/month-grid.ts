import "./month-grid.css";
import { html, nothing, type PropertyDeclarations, type PropertyValues } from "lit";
import { LightElement } from "../../elements/light-element.ts";
import { addMonths, clampText, dayAfterKey, FIRST_DAY, LAST_DAY, monthOf, weeksOf } from "./days.ts";

/** Each day is text, or "" for none. */
export interface MonthSettings {
  readonly label: string;
  readonly isRange: boolean;
  readonly start: string;
  readonly end: string;
  readonly min: string;
  readonly max: string;
  readonly today: string;
  /** Where the keyboard is, until the user moves it or this changes. */
  readonly focused: string;
  readonly months: number;
  readonly isDisabled: boolean;
  readonly isReadOnly: boolean;
}

export interface MonthListener {
  pick(start: string, end: string): void;
  focus?(day: string): void;
}

const WEEKDAYS: readonly string[] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTH_NAME: Intl.DateTimeFormat = new Intl.DateTimeFormat("en-US", {
  month: "long",
  year: "numeric",
  timeZone: "UTC",
});
const DAY_NAME: Intl.DateTimeFormat = new Intl.DateTimeFormat("en-US", { dateStyle: "full", timeZone: "UTC" });

/** Months side by side, in which a day or a range of days is chosen. */
export class MonthGrid extends LightElement {
  static override properties: PropertyDeclarations = {
    // A panel may render at every tick.
    settings: {
      attribute: false,
      hasChanged: (now, before): boolean => JSON.stringify(now) !== JSON.stringify(before),
    },
  };

  declare settings: MonthSettings;
  declare listener: MonthListener;

  #focused: string = "";
  #firstMonth: string = "";
  /** The end of a range that has been chosen first. */
  #anchor: string = "";
  #hovered: string = "";
  #hadFocus: boolean = false;

  constructor() {
    super();
    this.addEventListener("keydown", (event) => this.#onKeyDown(event));
    this.addEventListener("focusout", () =>
      requestAnimationFrame(() => this.matches(":focus-within") || this.#setAnchor("")),
    );
  }

  override focus(): void {
    this.querySelector<HTMLElement>('td[tabindex="0"]')?.focus();
  }

  protected override willUpdate(changes: PropertyValues<this>): void {
    const { focused, min, max, months, isDisabled, isReadOnly } = this.settings;
    const isMoved = changes.has("settings") && changes.get("settings")?.focused !== focused;
    this.#focused = clampText(isMoved ? focused : this.#focused, min, max);
    const month = monthOf(this.#focused);
    if (this.#firstMonth === "" || month < this.#firstMonth) {
      this.#firstMonth = month;
    } else if (month > addMonths(this.#firstMonth, months - 1)) {
      this.#firstMonth = addMonths(month, 1 - months);
    }
    this.#firstMonth = clampText(this.#firstMonth, FIRST_DAY, addMonths(monthOf(LAST_DAY), 1 - months));
    this.#anchor = isDisabled || isReadOnly ? "" : this.#anchor;
    this.#hadFocus = this.querySelector("td:focus") !== null;
  }

  protected override render(): unknown {
    const { label, months, isDisabled } = this.settings;
    return html`<div class="ui-months" role="group" aria-label=${label} aria-disabled=${isDisabled}>${Array.from(
      { length: months },
      (_, index) => this.#renderMonth(addMonths(this.#firstMonth, index), index),
    )}</div>`;
  }

  protected override updated(): void {
    if (this.#hadFocus) {
      this.focus();
    }
  }

  #renderMonth(month: string, index: number): unknown {
    const { min, max, months, isRange, isReadOnly } = this.settings;
    const name = MONTH_NAME.format(new Date(month));
    return html`<div class="ui-month">
      <div class="ui-month-head">
        ${index === 0 ? this.#renderTurn(-1, month > (min || FIRST_DAY)) : nothing}
        <span aria-live=${index === 0 ? "polite" : nothing}>${name}</span>
        ${index === months - 1 ? this.#renderTurn(1, month < monthOf(max || LAST_DAY)) : nothing}
      </div>
      <table role="grid" aria-label=${name} aria-multiselectable=${isRange} aria-readonly=${isReadOnly}
        @pointerleave=${() => this.#hover("")}>
        <thead><tr>${WEEKDAYS.map((day) => html`<th scope="col" abbr=${day}>${day.slice(0, 2)}</th>`)}</tr></thead>
        <tbody>${weeksOf(month).map((week) => html`<tr>${week.map((day) => this.#renderDay(day))}</tr>`)}</tbody>
      </table>
    </div>`;
  }

  /** At a limit it is not `disabled`, which would drop the focus. */
  #renderTurn(by: -1 | 1, canTurn: boolean): unknown {
    const turn = (): void => {
      this.#firstMonth = addMonths(this.#firstMonth, by);
      this.#moveTo(addMonths(this.#focused, by));
    };
    return html`<button type="button" class="ui-turn" data-by=${by} aria-label=${by < 0 ? "Previous month" : "Next month"}
      aria-disabled=${!canTurn} ?disabled=${this.settings.isDisabled} @click=${canTurn ? turn : nothing}></button>`;
  }

  #renderDay(day: string): unknown {
    if (day === "") {
      return html`<td></td>`;
    }
    const { start, end, min, max, today, isDisabled } = this.settings;
    const [first = "", last = ""] = this.#anchor ? [this.#anchor, this.#hovered || this.#focused].sort() : [start, end];
    const isOffered = !isDisabled && clampText(day, min, max) === day;
    return html`<td
      role="gridcell"
      tabindex=${isOffered ? (day === this.#focused ? 0 : -1) : nothing}
      aria-label=${DAY_NAME.format(new Date(day))}
      aria-selected=${first !== "" && day >= first && day <= last}
      aria-disabled=${!isOffered}
      aria-current=${day === today ? "date" : nothing}
      ?data-start=${day === first}
      ?data-end=${day === last}
      @click=${isOffered ? () => this.#pick(day) : nothing}
      @pointerenter=${isOffered ? () => this.#hover(day) : nothing}
    ><span>${Number(day.slice(-2))}</span></td>`;
  }

  #hover(day: string): void {
    if (this.#anchor !== "") {
      this.#hovered = day;
      this.requestUpdate();
    }
  }

  #setAnchor(day: string): void {
    this.#anchor = day;
    this.#hovered = "";
    this.requestUpdate();
  }

  #moveTo(wanted: string): void {
    const day = clampText(wanted, this.settings.min, this.settings.max);
    if (day !== this.#focused) {
      this.#focused = day;
      this.listener.focus?.(day);
    }
    this.#hovered = "";
    this.requestUpdate();
  }

  #pick(day: string): void {
    const { isRange, isReadOnly } = this.settings;
    this.#moveTo(day);
    if (isReadOnly) {
      return;
    }
    if (isRange && this.#anchor === "") {
      this.#setAnchor(day);
    } else {
      const [start = day, end = day] = [this.#anchor || day, day].sort();
      this.#setAnchor("");
      this.listener.pick(start, end);
    }
  }

  #onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, altKey, ctrlKey, metaKey, target } = event;
    const isOnDay = target instanceof HTMLTableCellElement && !altKey && !ctrlKey && !metaKey;
    const next = isOnDay ? dayAfterKey(this.#focused, key, shiftKey) : undefined;
    if (next !== undefined) {
      this.#moveTo(next);
    } else if (isOnDay && (key === "Enter" || key === " ")) {
      this.#pick(this.#focused);
    } else if (key === "Escape" && this.#anchor !== "") {
      this.#setAnchor("");
    } else {
      return;
    }
    event.preventDefault();
  }
}

customElements.define("tp-month-grid", MonthGrid);
