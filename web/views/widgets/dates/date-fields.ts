import "./month-grid.ts";
import { html } from "lit";
import type { Plain } from "../../../models/widget-data.ts";
import { endEntries, type FormEntry } from "../controls/field.ts";
import { fieldOf, propText } from "../controls/props.ts";
import { daysOf, momentsOn, monthCountOf } from "./day-choice.ts";
import { MomentField } from "./moment-field.ts";
import type { MonthListener, MonthSettings } from "./month-grid.ts";

/** In pixels, with the gap beside it. */
const MONTH_WIDTH: number = 248;

export class DateField extends MomentField {
  readonly #listener: MonthListener = {
    pick: (start, end) => this.choose(momentsOn(start, end, this.value.current, this.props)),
  };

  #mostMonths: number = 1;

  protected override renderInput(): unknown {
    this.#mostMonths = monthCountOf(this.props, "maxVisibleMonths");
    return super.renderInput();
  }

  protected override renderChoices(): unknown {
    const settings: MonthSettings = {
      ...daysOf(this.props, this.value.current),
      label: this.label || "Calendar",
      isRange: this.ends.length > 1,
      months: Math.max(1, Math.min(this.#mostMonths, Math.floor((innerWidth - 16) / MONTH_WIDTH))),
      isDisabled: false,
      isReadOnly: false,
    };
    return html`<tp-month-grid data-first .settings=${settings} .listener=${this.#listener}></tp-month-grid>`;
  }
}

export class DateRangePicker extends DateField {
  protected override readonly ends: readonly string[] = ["start", "end"];

  override get formEntries(): FormEntry[] {
    return [...super.formEntries, ...endEntries(this.props, this.endTexts)];
  }

  protected override momentAt(end: string): string {
    return propText(fieldOf(this.value.current, end));
  }

  protected override valueFrom([start = "", end = ""]: readonly string[]): Plain {
    return { start, end };
  }
}
