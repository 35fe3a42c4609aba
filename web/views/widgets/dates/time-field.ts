import { html } from "lit";
import { propText } from "../controls/props.ts";
import { formatClock } from "./clock-text.ts";
import { clampText } from "./days.ts";
import { MomentField } from "./moment-field.ts";

const HALF_HOURS: readonly string[] = Array.from(
  { length: 48 },
  (_, index) => `${String(index >> 1).padStart(2, "0")}:${index % 2 === 0 ? "00" : "30"}:00`,
);

const MOVES: ReadonlyMap<string, number> = new Map([
  ["ArrowUp", -1],
  ["ArrowDown", 1],
  ["PageUp", -6],
  ["PageDown", 6],
  ["Home", -Infinity],
  ["End", Infinity],
]);

function onListKey(event: KeyboardEvent): void {
  const options = [...(event.currentTarget as Element).querySelectorAll("button")];
  const move = MOVES.get(event.key);
  if (move !== undefined) {
    event.preventDefault();
    const index = options.indexOf(event.target as HTMLButtonElement) + move;
    options[Math.max(0, Math.min(index, options.length - 1))]?.focus();
  }
}

export class TimeField extends MomentField {
  protected override readonly hasDate: boolean = false;

  protected override renderChoices(): unknown {
    const { props, granularity } = this;
    const [min, max, current] = [propText(props.minValue), propText(props.maxValue), this.momentAt("")];
    const round = HALF_HOURS.filter((_, index) => granularity !== "hour" || index % 2 === 0);
    // The limits themselves take the place of the times beyond them.
    const times = [...new Set(round.map((time) => clampText(time, min, max)))];
    const first = times.findLast((time) => time <= (current || propText(props.placeholderValue))) ?? times[0];
    return html`<div class="ui-times" role="listbox" aria-label=${this.label || "Times"} @keydown=${onListKey}>${times.map(
      (time) =>
        html`<button type="button" role="option" tabindex=${time === first ? 0 : -1} aria-selected=${time === current}
          ?data-first=${time === first} @click=${() => this.choose([time])}
        >${formatClock(time, granularity, this.hourCycle)}</button>`,
    )}</div>`;
  }
}
