import type { Plain } from "../../../models/widget-data.ts";
import { endEntries, type FormEntry } from "../controls/field.ts";
import { fieldOf, numberOf, quantityOf, wrongProp } from "../controls/props.ts";
import { Slider } from "../controls/slider.ts";
import type { Track } from "../controls/track.ts";

export class RangeSlider extends Slider {
  protected override readonly handles: readonly string[] = ["start", "end"];

  override get formEntries(): FormEntry[] {
    return [...super.formEntries, ...endEntries(this.props, this.numbers)];
  }

  protected override numbersOf(value: Plain, track: Track): number[] {
    const [start, end] = this.handles.map((name) => fieldOf(value, name));
    if (value !== null && (start === undefined || end === undefined)) {
      throw wrongProp("value", value, "a range like { start, end }");
    }
    return [numberOf(quantityOf("start", start), track.min), numberOf(quantityOf("end", end), track.max)]
      .map((number) => track.clamp(number))
      .sort((a, b) => a - b);
  }

  protected override valueFrom([start = 0, end = 0]: readonly number[]): Plain {
    return { start, end };
  }

  protected override fillOf(): readonly number[] {
    return this.numbers;
  }
}
