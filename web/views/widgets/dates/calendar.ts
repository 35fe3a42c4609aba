import "./month-grid.ts";
import { html } from "lit";
import { focusAtFirst } from "../controls/auto-focus.ts";
import { Control } from "../controls/control.ts";
import { InputValue } from "../controls/input-value.ts";
import { propText } from "../controls/props.ts";
import { daysOf, endsOf, momentOn, momentsOn, monthCountOf } from "./day-choice.ts";
import { dayOf } from "./days.ts";
import type { MonthGrid, MonthListener, MonthSettings } from "./month-grid.ts";

export class Calendar extends Control {
  protected readonly isRange: boolean = false;

  readonly #value: InputValue = this.#reporting("onChange");
  readonly #focused: InputValue = this.#reporting("onFocusChange");
  /** The days of the value that was last shown or chosen here. */
  #known: string = "";
  /** The day that the keyboard is on, unless the script says. It follows a value that the script sets. */
  #home: string = "";

  readonly #listener: MonthListener = {
    pick: (first, last) => {
      const [start = "", end = ""] = momentsOn(first, last, this.#value.current, this.props);
      this.#known = `${first}/${last}`;
      this.#value.set(this.isRange ? { start, end } : start);
    },
    focus: (day) => {
      this.#home = day;
      this.#focused.set(momentOn(day, endsOf(this.#value.current)[0], this.props));
    },
  };

  override focus(): void {
    this.querySelector<MonthGrid>("tp-month-grid")?.focus();
  }

  protected override firstUpdated(): void {
    focusAtFirst(this, this.node, this.context);
  }

  protected override renderControl(): unknown {
    const { props } = this;
    const restart = this.hasMoved ? "ifNewDefault" : "never";
    this.#value.receive(props.value, props.defaultValue, restart);
    this.#focused.receive(props.focusedValue, props.defaultFocusedValue, restart);
    const days = daysOf(props, this.#value.current);
    const focused = dayOf(propText(this.#focused.current));
    if (this.#known !== `${days.start}/${days.end}`) {
      this.#home = (this.hasUpdated ? days.start : focused) || this.#home || days.focused;
      this.#known = `${days.start}/${days.end}`;
    }
    const settings: MonthSettings = {
      ...days,
      focused: ("focusedValue" in props && focused) || this.#home,
      label: propText(props["aria-label"]) || "Calendar",
      isRange: this.isRange,
      months: monthCountOf(props, "visibleMonths"),
      isDisabled: props.isDisabled === true || this.context.isStopped,
      isReadOnly: props.isReadOnly === true,
    };
    return html`<tp-month-grid .settings=${settings} .listener=${this.#listener}></tp-month-grid>`;
  }

  #reporting(handler: string): InputValue {
    return new InputValue({
      send: (value) => this.call(handler, value),
      refresh: () => this.requestUpdate(),
      isInUse: () => false,
    });
  }
}

export class RangeCalendar extends Calendar {
  protected override readonly isRange: boolean = true;
}
